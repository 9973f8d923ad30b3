/** The registry's REST API, with its logins and TLS. */
@NullMarked
package dev.turnwise.registry.internal.rest;

import org.jspecify.annotations.NullMarked;

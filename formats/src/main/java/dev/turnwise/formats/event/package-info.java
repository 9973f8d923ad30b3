/** Input and output events as JSON, one object for each Kafka record or line. */
@NullMarked
package dev.turnwise.formats.event;

import org.jspecify.annotations.NullMarked;

/** JMH benchmarks of the kernels, the clusterers and the codecs. */
@NullMarked
package dev.turnwise.benchmarks.micro;

import org.jspecify.annotations.NullMarked;

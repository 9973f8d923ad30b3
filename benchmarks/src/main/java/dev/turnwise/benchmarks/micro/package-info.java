/** JMH benchmarks of the kernels, the clusterers, the codecs and the serializers. */
@NullMarked
package dev.turnwise.benchmarks.micro;

import org.jspecify.annotations.NullMarked;

/** The Kafka Streams topology, its processors and its stores. */
@NullMarked
package dev.sluice.pipeline;

import org.jspecify.annotations.NullMarked;

/** The pipeline on Kafka: its topology and stores, its topics, and the embedded broker. */
@NullMarked
package dev.sluice.stream;

import org.jspecify.annotations.NullMarked;

/** Kafka clients, topic administration and the embedded broker. */
@NullMarked
package dev.sluice.kafka;

import org.jspecify.annotations.NullMarked;

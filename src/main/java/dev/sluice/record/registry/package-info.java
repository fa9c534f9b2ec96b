/** Confluent's wire format, and a client of the Schema Registry. */
@NullMarked
package dev.sluice.record.registry;

import org.jspecify.annotations.NullMarked;

/** Records in and out: submissions and verdicts as JSON and Avro. Nothing here knows of Kafka. */
@NullMarked
package dev.sluice.format;

import org.jspecify.annotations.NullMarked;

package dev.sluice.record.registry;

import org.apache.avro.Schema;
/** What the registry says about the schema that a submission names. */
public sealed interface WriterSchema {
    /** An Avro record schema. {@code isOwn} says whether it lays its data out as Sluice's submission schema does */
    record Known(Schema schema, boolean isOwn) implements WriterSchema {}

    /** None that can be used. The cause completes the sentence "the value names schema 7, which…" */
    record Unusable(String cause) implements WriterSchema {}
}

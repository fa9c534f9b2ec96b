/** Records as Avro. */
@NullMarked
package dev.sluice.record.avro;

import org.jspecify.annotations.NullMarked;

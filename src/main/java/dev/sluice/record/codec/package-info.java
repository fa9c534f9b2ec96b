/** Chooses between the encodings of a record. */
@NullMarked
package dev.sluice.record.codec;

import org.jspecify.annotations.NullMarked;

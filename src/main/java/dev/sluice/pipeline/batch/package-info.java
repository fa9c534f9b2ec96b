/** The records of a partition between their arrival and their verdicts, and how many a stream thread takes. */
@NullMarked
package dev.sluice.pipeline.batch;

import org.jspecify.annotations.NullMarked;

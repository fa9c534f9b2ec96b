/** Reads the files that the tools of Accumulate write. */
@NullMarked
package dev.sluice.chain.accumulate.importer;

import org.jspecify.annotations.NullMarked;

/** Reads the files that the tools of the generic chain write. */
@NullMarked
package dev.sluice.chain.generic.importer;

import org.jspecify.annotations.NullMarked;

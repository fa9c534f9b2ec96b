/** Reads the files that the tools of Oasis write. */
@NullMarked
package dev.sluice.chain.oasis.importer;

import org.jspecify.annotations.NullMarked;

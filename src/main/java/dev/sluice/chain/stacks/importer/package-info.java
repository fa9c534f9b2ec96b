/** Reads the files that the tools of Stacks write. */
@NullMarked
package dev.sluice.chain.stacks.importer;

import org.jspecify.annotations.NullMarked;

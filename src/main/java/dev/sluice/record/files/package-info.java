/** Reads transactions from files, one entry at a time. */
@NullMarked
package dev.sluice.record.files;

import org.jspecify.annotations.NullMarked;

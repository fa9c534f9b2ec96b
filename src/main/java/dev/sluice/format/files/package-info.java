/** Submissions read from files, a piece at a time. */
@NullMarked
package dev.sluice.format.files;

import org.jspecify.annotations.NullMarked;

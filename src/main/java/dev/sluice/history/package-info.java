/** An index of the output topics on disk. The topics stay the record: the index can be deleted, and is then rebuilt. */
@NullMarked
package dev.sluice.history;

import org.jspecify.annotations.NullMarked;

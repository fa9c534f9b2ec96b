/** What a chain supplies: its validator, file importer, traffic generator and optional node link. */
@NullMarked
package dev.sluice.spi;

import org.jspecify.annotations.NullMarked;

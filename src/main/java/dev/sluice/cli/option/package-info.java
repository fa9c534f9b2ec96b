/** Command-line options that several commands share. */
@NullMarked
package dev.sluice.cli.option;

import org.jspecify.annotations.NullMarked;

/** Typed settings, each defined once with its default and meaning, and the files and variables that set them. */
@NullMarked
package dev.sluice.config;

import org.jspecify.annotations.NullMarked;

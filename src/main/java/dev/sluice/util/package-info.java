/** Small helpers that belong to no layer. */
@NullMarked
package dev.sluice.util;

import org.jspecify.annotations.NullMarked;

/** Enables vector code only after it is compiled, has proved faster, and has passed a self-test. */
@NullMarked
package dev.sluice.crypto.warmup;

import org.jspecify.annotations.NullMarked;

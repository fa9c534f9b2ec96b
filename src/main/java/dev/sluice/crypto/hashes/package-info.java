/** Hash functions, as chains use them. */
@NullMarked
package dev.sluice.crypto.hashes;

import org.jspecify.annotations.NullMarked;

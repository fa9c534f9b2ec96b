/**
 * Hash functions and field arithmetic that run on many inputs at once, one in each lane of a vector.
 *
 * <p>Arrays hold rows: word {@code w} of lane {@code l} is at {@code w * LANES + l}. These classes need the module
 * {@code jdk.incubator.vector}, and are very slow until C2 has compiled them.
 *
 * <p>A vector that crosses a call which is not inlined becomes a heap object. So each kernel is one method, with no
 * helpers, and takes only arrays. It calls {@code lanewise} itself, because {@code add} and the like share one type
 * profile with every other user of vectors in the process.
 */
@NullMarked
package dev.sluice.crypto.lanes;

import org.jspecify.annotations.NullMarked;

/** Recognises common locks and explains what became of them. Nothing here decides a verdict. */
@NullMarked
package dev.sluice.chain.bitcoin.lock;

import org.jspecify.annotations.NullMarked;

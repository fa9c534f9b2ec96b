/** Talks to a Bitcoin or BSV node. */
@NullMarked
package dev.sluice.chain.bitcoin.node;

import org.jspecify.annotations.NullMarked;

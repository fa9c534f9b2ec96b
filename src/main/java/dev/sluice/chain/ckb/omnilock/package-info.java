/** The formats of Omnilock (RFC 42): its args, its lock field, and the messages that wallets sign for it. */
@NullMarked
package dev.sluice.chain.ckb.omnilock;

import org.jspecify.annotations.NullMarked;

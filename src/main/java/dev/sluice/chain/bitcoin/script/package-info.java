/** The vocabulary of Bitcoin Script: opcodes, flags, limits, encodings and errors. */
@NullMarked
package dev.sluice.chain.bitcoin.script;

import org.jspecify.annotations.NullMarked;

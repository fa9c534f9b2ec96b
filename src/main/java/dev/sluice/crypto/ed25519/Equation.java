package dev.sluice.crypto.ed25519;

import dev.sluice.crypto.ed25519.Decompression.Affine;
import java.math.BigInteger;

/** What is left to check of the signature at an index of the batch: R + kA - SB, or 8 times that, is the identity. */
record Equation(int index, boolean cofactored, Affine r, BigInteger k, Affine a, BigInteger s) {}

/** What several chains share: address encodings, thresholds and speculative verification. */
@NullMarked
package dev.sluice.chain.common;

import org.jspecify.annotations.NullMarked;

/** CBOR, exactly as strict and as lenient as oasis-core's decoder. */
@NullMarked
package dev.sluice.chain.oasis.cbor;

import org.jspecify.annotations.NullMarked;

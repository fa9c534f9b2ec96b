/** The library's entry points: {@link dev.sluice.Sluice} to validate, {@link dev.sluice.Records} for topics. Public API. */
@NullMarked
package dev.sluice;

import org.jspecify.annotations.NullMarked;

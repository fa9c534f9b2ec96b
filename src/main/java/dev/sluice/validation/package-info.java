/** The batch engine, and the policy settings that all chains share. */
@NullMarked
package dev.sluice.validation;

import org.jspecify.annotations.NullMarked;

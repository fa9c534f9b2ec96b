/** The endpoints that take transactions: those of Sluice, and those that imitate other products. */
@NullMarked
package dev.sluice.web.api;

import org.jspecify.annotations.NullMarked;

/** Wires a running instance together, and starts and stops it. */
@NullMarked
package dev.sluice.service;

import org.jspecify.annotations.NullMarked;

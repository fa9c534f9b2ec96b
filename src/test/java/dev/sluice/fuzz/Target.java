package dev.sluice.fuzz;

import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * A parser to fuzz.
 *
 * @param check whatever it throws is a finding
 */
record Target(String name, Supplier<Stream<byte[]>> seeds, Consumer<byte[]> check) {}

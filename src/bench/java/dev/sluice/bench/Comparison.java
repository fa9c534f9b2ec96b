package dev.sluice.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
/**
 * One row of the table: how many times as fast as its peer something is.
 *
 * @param needs data from outside the repository, without which it can't be measured
 */
record Comparison(String group, String what, Measure ours, String peerName, Measure peer, List<Path> needs) {
    Comparison(String group, String what, Measure ours, String peerName, Measure peer) {
        this(group, what, ours, peerName, peer, List.of());
    }

    List<Path> missing() {
        return needs.stream().filter(Files::notExists).toList();
    }
}

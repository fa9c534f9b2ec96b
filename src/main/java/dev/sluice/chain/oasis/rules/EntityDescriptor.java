package dev.sluice.chain.oasis.rules;

import dev.sluice.chain.oasis.cbor.CborReader;
import dev.sluice.core.Bytes;
import java.util.ArrayList;
import java.util.List;

/** An entity, and the nodes that may register under it. */
record EntityDescriptor(Bytes id, List<Bytes> nodes) {
    private static final String RETIRED_FLAG = "allow_entity_signed_nodes";
    private static final List<String> FIELDS = List.of("v", "id", "nodes", RETIRED_FLAG);

    static EntityDescriptor decode(Bytes blob) {
        CborReader in = new CborReader(blob, "the entity descriptor");
        long version = 0;
        Bytes id = Keys.MISSING;
        List<Bytes> nodes = new ArrayList<>();
        boolean hasRetiredFlag = false;
        for (var fields = in.fields(FIELDS); fields.hasNext();) {
            switch (fields.next()) {
                case "v" -> version = in.unsigned(Short.SIZE);
                case "id" -> id = Keys.read(in);
                case "nodes" -> in.each(node -> nodes.add(Keys.read(node)));
                default -> {
                    hasRetiredFlag = true;
                    if (in.flag()) {
                        throw in.malformed("sets '" + RETIRED_FLAG + "', which must be false");
                    }
                }
            }
        }
        if (version != 1 && version != 2) {
            throw in.malformed("has " + (version == 0 ? "no version" : "version " + version) + "; it must be 1 or 2");
        }
        if (hasRetiredFlag && version != 1) {
            throw in.malformed("has the field '" + RETIRED_FLAG + "', which only version 1 knows");
        }
        return new EntityDescriptor(id, nodes);
    }
}

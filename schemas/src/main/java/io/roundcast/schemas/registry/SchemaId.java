package io.roundcast.schemas.registry;

import java.util.UUID;

/** The name that a record gives for the schema it was written with. */
sealed interface SchemaId {
    /** Where a registry serves the schema. */
    String path();

    record Numbered(int id) implements SchemaId {
        @Override
        public String path() {
            return "/schemas/ids/" + id;
        }

        @Override
        public String toString() {
            return "schema id " + id;
        }
    }

    record Guid(UUID guid) implements SchemaId {
        @Override
        public String path() {
            return "/schemas/guids/" + guid;
        }

        @Override
        public String toString() {
            return "schema GUID " + guid;
        }
    }
}

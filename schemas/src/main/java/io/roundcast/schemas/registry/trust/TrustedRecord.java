package io.roundcast.schemas.registry.trust;

import org.apache.avro.specific.SpecificRecordBase;
import org.apache.avro.util.ClassSecurityValidator;

/**
 * The superclass of the generated records. Avro instantiates only classes that it was told to trust. Telling it here
 * covers every use of a record, builders and copies included, with no start-up call to forget.
 */
public abstract class TrustedRecord extends SpecificRecordBase {
    private static final long serialVersionUID = 1L;
    private static final String GENERATED_PACKAGE = "io.roundcast.schemas.avro.";

    static {
        ClassSecurityValidator.setGlobal(ClassSecurityValidator.composite(
                ClassSecurityValidator.getGlobal(), type -> type.getName().startsWith(GENERATED_PACKAGE)));
    }

    protected TrustedRecord() {}
}

package io.roundcast.connectors.flute;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;

/** The digest of Content-MD5, which finds damage and is no defence against forgery. */
public final class Md5 {
    private Md5() {}

    public static MessageDigest start() {
        try {
            return MessageDigest.getInstance("MD5");
        } catch (NoSuchAlgorithmException absent) {
            throw new IllegalStateException("this Java runtime has no MD5", absent);
        }
    }

    public static String base64(MessageDigest digest) {
        return Base64.getEncoder().encodeToString(digest.digest());
    }
}

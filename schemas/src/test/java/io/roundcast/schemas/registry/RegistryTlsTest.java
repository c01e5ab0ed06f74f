package io.roundcast.schemas.registry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsParameters;
import com.sun.net.httpserver.HttpsServer;
import io.roundcast.schemas.BadInputException;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Against a server that demands a client certificate. One self-signed key, for localhost only, serves both sides. */
class RegistryTlsTest {
    private static final String PASSWORD = "changeit";
    private static final String SSL = "schema.registry.ssl.";
    private static Path storeFile;
    private static KeyStore store;
    private static ScriptedServer registry;

    @BeforeAll
    static void start(@TempDir Path folder) throws Exception {
        storeFile = folder.resolve("keys.p12");
        Process keytool = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "keytool")
                                .toString(),
                        "-genkeypair",
                        "-keyalg",
                        "EC",
                        "-dname",
                        "CN=registry",
                        "-ext",
                        "san=dns:localhost",
                        "-keystore",
                        storeFile.toString(),
                        "-storepass",
                        PASSWORD)
                .start();
        assertThat(keytool.waitFor()).isZero();
        store = KeyStore.getInstance(storeFile.toFile(), PASSWORD.toCharArray());
        KeyManagerFactory keys = KeyManagerFactory.getInstance("PKIX");
        keys.init(store, PASSWORD.toCharArray());
        TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
        trust.init(store);
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
        HttpsServer server = HttpsServer.create(ScriptedServer.ANY_PORT, 0);
        server.setHttpsConfigurator(new HttpsConfigurator(context) {
            @Override
            public void configure(HttpsParameters parameters) {
                SSLParameters mutual = context.getDefaultSSLParameters();
                mutual.setNeedClientAuth(true);
                parameters.setSSLParameters(mutual);
            }
        });
        registry = new ScriptedServer(server);
    }

    @AfterAll
    static void stop() {
        registry.close();
    }

    @Test
    void aPemTrustStoreAndAKeyStoreReachTheRegistry() throws Exception {
        int before = registry.calls.size();

        new RegistrySerdes(mutualTls("localhost")).check();

        assertThat(registry.calls).hasSize(before + 1);
    }

    @Test
    void anUntrustedCertificateIsExplained() {
        assertThatThrownBy(new RegistrySerdes(Map.of("schema.registry.url", registry.url()))::check)
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("failed at TLS");
    }

    @Test
    void theHostNameIsVerifiedUnlessThatIsTurnedOff() throws Exception {
        Map<String, String> properties = mutualTls("127.0.0.1");
        assertThatThrownBy(new RegistrySerdes(properties)::check).hasMessageContaining("failed at TLS");

        properties.put(SSL + "endpoint.identification.algorithm", "");
        new RegistrySerdes(properties).check();
    }

    @Test
    void aWrongStorePasswordIsRefusedAndNotShown() throws Exception {
        Map<String, String> properties = mutualTls("localhost");
        properties.put(SSL + "keystore.password", "hunter2");

        assertThatThrownBy(() -> new RegistrySerdes(properties))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(storeFile.toString())
                .hasMessageNotContaining("hunter2");
    }

    private static Map<String, String> mutualTls(String host) throws Exception {
        String certificate = Base64.getMimeEncoder()
                .encodeToString(store.getCertificate("mykey").getEncoded());
        Map<String, String> properties = new HashMap<>();
        properties.put("schema.registry.url", registry.url().replace("127.0.0.1", host));
        properties.put(SSL + "truststore.type", "PEM");
        properties.put(
                SSL + "truststore.certificates",
                "-----BEGIN CERTIFICATE-----\n" + certificate + "\n-----END CERTIFICATE-----");
        properties.put(SSL + "keystore.type", "PKCS12");
        properties.put(SSL + "keystore.location", storeFile.toString());
        properties.put(SSL + "keystore.password", PASSWORD);
        return properties;
    }
}

package io.roundcast.topology.demand;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ObjectNamesTest {
    private final ObjectNames names = new ObjectNames(Set.of());

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "/a.css?v=17&token=secret | /a.css",
                "/a.html#top | /a.html",
                "/cart;jsessionid=1F3A/x | /cart/x",
                "//a/./b/../c/ | /a/c/",
                "/a/%2e%2E/b | /b",
                "/%7euser/caf%c3%a9 | /~user/caf%C3%A9",
                "/café | /caf%C3%A9",
                "/caf\\xC3\\xA9 | /caf%C3%A9",
                "/a b\\\"c | /a%20b%22c",
                "/a%2Fb | /a%2Fb",
                "/100% | /100%25",
                "/<script> | /%3Cscript%3E",
                "HTTP://user:pw@Example.ORG:8080?x | /"
            })
    void oneObjectHasOneName(String target, String name) {
        assertThat(names.parse(target).path()).isEqualTo(name);
    }

    @ParameterizedTest
    @ValueSource(strings = {"*", "", "example.org:443", "/../etc/passwd", "/a/%2e%2e/../x", "http://../x", "ftp://a/b"})
    void whatNamesNoObjectOfTheSiteHasNoName(String target) {
        assertThat(names.parse(target)).isNull();
    }

    @Test
    void listedParametersStayInOneOrder() {
        ObjectNames keeping = new ObjectNames(Set.of("page", "id"));

        assertThat(keeping.parse("/list?page=2&token=secret&id=a%26b").path()).isEqualTo("/list?id=a%26b&page=2");
        assertThat(ObjectNames.named("/list?page=2&id=a%26b")).contains("/list?id=a%26b&page=2");
    }

    @Test
    void aStarSpansFoldersAndAPathMatchesOnAnyHost() {
        NamePatterns patterns = new NamePatterns(List.of("/private/*", "*.mp4", "shop.example/*", "/café"));

        assertThat(List.of("/private/a/b", "www.example/private/", "/v/a.mp4", "shop.example/x", "/caf%C3%A9"))
                .allMatch(patterns::matches);
        assertThat(List.of("/public/private/a", "/a.mp4.html", "/shop.example/x"))
                .noneMatch(patterns::matches);
    }
}

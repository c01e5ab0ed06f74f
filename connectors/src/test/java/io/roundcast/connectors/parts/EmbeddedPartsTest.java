package io.roundcast.connectors.parts;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class EmbeddedPartsTest {
    private static List<String> partsOf(String path, String type, String text) throws IOException {
        return EmbeddedParts.of(path, type, new ByteArrayInputStream(text.getBytes(UTF_8)));
    }

    @Test
    void aPageLoadsItsStylesScriptsAndPicturesButNotItsLinks() throws IOException {
        assertThat(partsOf("/news/", "text/html; charset=utf-8", """
                        <link rel="Alternate Stylesheet" href="../site.css?v=2"><link rel=canonical href=/news/>
                        <style>@import "more.css"; p { background: url(dot.gif) }</style>
                        <script src="//cdn.example/lib.js"></script><script>load("/not.js")</script>
                        <a href="next.html"><img src="a b.png#top" srcset="a-2x.png 2x, a,3x.png 3x,last.png"></a>
                        <img src="data:image/png;base64,AAAA"><img src=""><noscript><img src=pixel.gif></noscript>
                        <div style="background: url('/b.jpg')"></div><video src=film.mp4 poster=still.jpg></video>
                        <svg><use href="#here"/></svg><iframe src="https://other.example/frame"></iframe>
                        """))
                .containsExactly(
                        "/site.css?v=2",
                        "/news/more.css",
                        "/news/dot.gif",
                        "http://cdn.example/lib.js",
                        "/news/a b.png",
                        "/news/a-2x.png",
                        "/news/a,3x.png",
                        "/news/last.png",
                        "/b.jpg",
                        "/news/still.jpg",
                        "https://other.example/frame");
    }

    @Test
    void aBaseElementMovesTheReferences() throws IOException {
        assertThat(partsOf("/a/b.html", "text/html", "<base href=/assets/><img src=c.png><img src=../../../d.png>"))
                .containsExactly("/assets/c.png", "/d.png");
    }

    @Test
    void aStyleSheetLoadsItsImportsItsPicturesAndOneFileOfEachFont() throws IOException {
        assertThat(partsOf("/css/site.css", "text/css", """
                        @import url(base.css); @IMPORT 'print.css' print; /* url(old.png) */
                        @namespace svg url(http://www.w3.org/2000/svg);
                        @font-face { src: url(f.eot); src: url("f.ttf") format("truetype"), url(f.woff2) }
                        a::after { content: "url(text.png)"; background: URL( "../i/\\61 \\).png" ) }
                        """))
                .containsExactly("/css/base.css", "/css/print.css", "/css/f.woff2", "/i/a).png");
    }

    @Test
    void brokenTextGivesWhatCanBeReadOfIt() throws IOException {
        assertThat(partsOf("/", "text/html", "<p><b><img src=a.png></table></p><img src='b.png"))
                .containsExactly("/a.png");
        assertThat(partsOf("/", "text/css", "a { content: 'open\n b: url(a.png) } /* never closed url(b.png)"))
                .containsExactly("/a.png");
        Random random = new Random(1);
        List<String> pieces = List.of(
                "url(",
                "\\",
                "'",
                "\"",
                "@import",
                "@font-face",
                "}",
                "/*",
                ")",
                "ffffff",
                "<img srcset=",
                "<style>",
                ",",
                " ",
                "http://[",
                "\0");
        for (int trial = 0; trial < 500; trial++) {
            String text =
                    random.ints(12, 0, pieces.size()).mapToObj(pieces::get).collect(Collectors.joining());
            assertThat(partsOf("/", trial % 2 == 0 ? "text/css" : "text/html", text))
                    .allMatch(part -> part.matches("(?s)(/|http).*"));
        }
    }

    @Test
    void otherTypesLoadNothingAndAPageAtMostAThousandParts() throws IOException {
        String gallery = IntStream.range(0, 5_000)
                .mapToObj(at -> "<img src=" + at + ".png>")
                .collect(Collectors.joining());

        assertThat(partsOf("/", "text/plain", gallery)).isEmpty();
        assertThat(partsOf("/", "text/html", gallery)).hasSize(1_000);
    }
}

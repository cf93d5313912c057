package qfq.text;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RichTextTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "<table border=1 cellpadding=4 cellspacing=0 width=90% style='border-collapse: collapse; border-spacing: 2px; margin-left: auto; float: right; height: 44.78px'><colgroup><col style='width: 49.9%'></colgroup><tr><th scope=col rowspan=2 colspan=2 valign=top bgcolor=#ff0000>a</th></tr></table>",
        "<ol start=5 type=a reversed style='list-style-type: lower-greek'><li value=9 style='list-style-type: none'>a</li></ol>",
        "<p id=top dir=rtl lang=ar style='text-align: justify; padding-left: 40px; line-height: 1.5'><a name=here></a><a href=#top title=Up>a</a></p>",
        "<img src='data:image/png;base64,AA+/AA==' alt='' width=10 style='display: block; margin-left: auto'><img src=https://example.org/a.png>",
        "<span style='color: rgb(224, 62, 45); background-color: #fbeeb8; font-family: \"times new roman\", serif; font-size: 14pt; text-decoration: line-through'>a</span>",
        "<blockquote><pre><code>a</code></pre></blockquote><hr><sub>b</sub><s>c</s><a href=tel:+41 target=_blank rel=noopener>d</a><p>&nbsp;</p>"
      })
  void whatAnEditorMakesIsKept(String html) {
    assertThat(MarkupLoss.of(html)).as(RichText.document(html)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          <p onclick=x>a</p><script>b</script>                  | <p>a</p> | onclick= <script>
          <a href=' DATA:text/html,b'>a</a>                     | a        | href=
          <a href='da&#9;ta:text/html,b'>a</a>                  | a        | href=
          <a href='javascript:b'>a</a>                          | a        | href=
          a<img src='data:image/svg+xml;base64,AAAA'>           | a        | <img> src=
          <p id=qfq-content>a</p>                               | <p>a</p> | id=
          <p>a<!-- b --></p>                                    | <p>a</p> | <!---->
          <p id=tinymce>a</p>                                   | <p>a</p> | id=
          <p style='position: fixed'>a</p>                      | <p>a</p> | position:
          <p style='background-image: url(//example.org)'>a</p> | <p>a</p> | background-image:
          """)
  void whatCouldActIsDroppedAndNamed(String html, String kept, String lost) {
    assertThat(RichText.document(html)).isEqualTo(kept);
    assertThat(String.join(" ", MarkupLoss.of(html))).isEqualTo(lost);
  }
}

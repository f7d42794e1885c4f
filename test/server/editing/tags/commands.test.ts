import assert from "node:assert/strict";
import { removeTagsEdits } from "../../../../server/src/editing/tags/remove-tags.js";
import { toggleCommentEdits } from "../../../../server/src/editing/tags/toggle-comment.js";
import { wrapEdits } from "../../../../server/src/editing/tags/wrap.js";
import { edited, fixture, lines } from "../fixture.js";

describe("wrapping", () => {
  function check(input, expected) {
    const { document, selections } = fixture(input);
    const { edits, names } = wrapEdits(document, selections, "  ");
    const text = edited(document, edits).replaceAll("${1:element}", "element").replaceAll("$0", "");
    assert.equal(text.replaceAll("element", "W"), expected);
    assert.deepEqual(
      names.flat().map(({ start }) => start),
      [...text.matchAll(/element/g)].map(({ index }) => index),
    );
  }

  it("wraps a selection, without the space around it", () => {
    check("<p>a« $b} »c</p>", "<p>a <W>$b}</W> c</p>");
    check("<p>«a <b>c</b>» d</p>", "<p><W>a <b>c</b></W> d</p>");
    check("<p>«<b>c</b>»</p>", "<p><W><b>c</b></W></p>");
  });

  it("widens a selection that cuts through markup", () => {
    check("<p>«a <b>c» d</b></p>", "<p><W>a <b>c d</b></W></p>");
    check("<p><a><i>1«2</i></a><b>3»4</b></p>", "<p><W><a><i>12</i></a><b>34</b></W></p>");
    check("<p><a b='«1»'/></p>", "<p><W><a b='1'/></W></p>");
    check("<p><!-- «a» --></p>", "<p><W><!-- a --></W></p>");
    check("<p>a &a«mp; &#3»8; b</p>", "<p>a <W>&amp; &#38;</W> b</p>");
  });

  it("takes a cursor for its element or text", () => {
    check("<p>a <b$0>c</b></p>", "<p>a <W><b>c</b></W></p>");
    check("<p> a$0b </p>", "<p> <W>ab</W> </p>");
    check("<p>ab$0</p>", "<p><W>ab</W></p>");
    check("<p> $0 </p>", "<p> <W></W> </p>");
    check("$0", "<W></W>");
  });

  it("indents whole lines", () => {
    check(
      lines("<r>", "«  <a>", "    <b/>", "", "  </a>", "»</r>"),
      lines("<r>", "  <W>", "    <a>", "      <b/>", "", "    </a>", "  </W>", "</r>"),
    );
    check("<r>\r\n\t<a$0/>\r\n</r>", "<r>\r\n\t<W>\r\n\t  <a/>\r\n\t</W>\r\n</r>");
  });

  it("never indents what is content", () => {
    check(
      lines("<a$0>one", "two<![CDATA[", "x]]></a>"),
      lines("<W>", "  <a>one", "two<![CDATA[", "x]]></a>", "</W>"),
    );
    check('<r xml:space="preserve">\n<a$0/>\n</r>', '<r xml:space="preserve">\n<W><a/></W>\n</r>');
  });

  it("leaves the prolog outside", () => {
    check('«<?xml version="1.0"?>\n<a/>\n»', '<?xml version="1.0"?>\n<W>\n  <a/>\n</W>\n');
    check("<!DOCTYPE «a»><a/>", "<!DOCTYPE a><a/>");
  });

  it("wraps each selection once", () => {
    check("<p>«a» «b»</p>", "<p><W>a</W> <W>b</W></p>");
    check("<p> <a$0><b$0/></a$0></p>", "<p> <W><a><b/></a></W></p>");
  });
});

describe("removing tags", () => {
  function check(input, expected) {
    const { document, selections } = fixture(input);
    assert.equal(edited(document, removeTagsEdits(document, selections)), expected);
  }

  it("keeps the content", () => {
    check("<p>a <b c='1'>d$0<i/></b></p>", "<p>a d<i/></p>");
    check("<p>a <b>$0<i/></b></p>", "<p>a <i/></p>");
    check("<p>a <b$0>d</b></p>", "<p>a d</p>");
    check("<p>«<b>d</b>»</p>", "<p>d</p>");
    check("<r><p>«a <b>d»</b></p></r>", "<r>a <b>d</b></r>");
    check("<p>a<br$0/></p>", "<p>a</p>");
  });

  it("removes the lines that the tags had, and outdents the rest", () => {
    check(
      lines("<r>", "  <a$0>", "    <b>", "      <c/>", "    </b>", "  </a>", "</r>"),
      lines("<r>", "  <b>", "    <c/>", "  </b>", "</r>"),
    );
    check("<r>\r\n\t<a$0>\r\n\t\t<b/>\r\n\t</a>\r\n</r>", "<r>\r\n\t<b/>\r\n</r>");
    check(lines("<a$0>", "  <b>one", "  two</b>", "</a>"), lines("<b>one", "  two</b>", ""));
  });

  it("serves nested and repeated cursors", () => {
    check(
      lines("<r>", "  <a$0>", "    <b$0>", "      <c/>", "    </b$0>", "  </a>", "</r>"),
      lines("<r>", "  <c/>", "</r>"),
    );
  });

  it("does nothing outside the root", () => {
    check("<!-- $0 --><a/>", "<!--  --><a/>");
  });
});

describe("Toggle Comment", () => {
  function check(input, expected, options = {}) {
    const { document, selections } = fixture(input, options);
    assert.equal(edited(document, toggleCommentEdits(document, selections)), expected);
  }

  it("takes the line, and the whole element whose tag is on it", () => {
    check("<r>\n  <a/>$0 <b/>\n</r>", "<r>\n  <!-- <a/> <b/> -->\n</r>");
    check("<r>\n$0<a>\n<!--x-->\n</a>\n</r>", "<r>\n<!-- <a>\n<!-\\-x-\\->\n</a> -->\n</r>");
    check('<?xml version="1.0"?>$0\n<r/>', '<?xml version="1.0"?>\n<r/>');
  });

  it("takes away the one comment that holds the selection", () => {
    check("<r><a/><!--<b$0/>--></r>", "<r><a/><b/></r>");
    check("<r>\n$0  <!-- <!-\\- x -\\-> -->\n</r>", "<r>\n  <!-- x -->\n</r>");
    check("<r>«<!--a--><!--b-->»</r>", "<r><!-- <!-\\-a-\\-><!-\\-b-\\-> --></r>");
  });

  it("keeps a declaration whole", () => {
    check("<!ELEMENT a\n  $0ANY>\n", "<!-- <!ELEMENT a\n  ANY> -->\n", { uri: "file:///a.dtd" });
    check(
      "<!DOCTYPE a [\n$0<!ELEMENT a ANY>\n]><a/>",
      "<!DOCTYPE a [\n<!-- <!ELEMENT a ANY> -->\n]><a/>",
    );
  });
});

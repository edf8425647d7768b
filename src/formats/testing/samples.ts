export const RICH_FREEMIND = `<map version="freeplane 1.9.0">
<!-- A comment before the first node -->
<node TEXT="Garden" ID="a" FOLDED="false">
<hook NAME="MapStyle"><map_styles><stylenode><arrowlink DESTINATION="a"/></stylenode></map_styles></hook>
<node ID="b" FOLDED="true" BACKGROUND_COLOR="#ffcc00" COLOR="#000000">
<richcontent TYPE="NODE"><html><head><title>Unseen</title></head><body>
  <p>
    <b>Beds</b>&nbsp;and <a href="https://example.com">pots</a>
  </p>
  <p>&#xd83c;&#xdf31;<br>seeds</p>
</body></html></richcontent>
<richcontent TYPE="NOTE"><html><body><p>Water <b>daily </b>at 2*3</p><ol><li>Dig<ul><li><i>deep</i></li></ul></li><li>Sow</li></ol><script>run()</script></body></html></richcontent>
<richcontent TYPE="DETAILS" CONTENT-TYPE="plain/markdown"><text>South &amp; west</text></richcontent>
<arrowlink DESTINATION="c" MIDDLE_LABEL="shade" STARTARROW="DEFAULT"/>
<arrowlink DESTINATION="gone"/>
<cloud/>
<node TEXT="&lt;html&gt;&lt;img src=&quot;photos/rose.png&quot;&gt;"/>
</node>
<node TEXT="Tree&#x0; &#xd83c;&#xdf33;" ID="c" COLOR="#006600">
<hook NAME="accessories/plugins/NodeNote.properties"><text>Old&#xa;note</text></hook>
<icon BUILTIN="button_ok"/><icon BUILTIN="idea"/>
<attribute NAME="height" VALUE="12"/><attribute NAME="color" VALUE="green"/><attribute NAME="_value" VALUE="x"/>
</node>
<node TEXT="Shed" LINK="java&#9;script:run()"><hook NAME="FreeNode"/></node>
</node>
</map>
`;

export const LEGACY_CONTENT = `<?xml version="1.0" encoding="UTF-8" standalone="no"?>
<xmap-content xmlns="urn:xmind:xmap:xmlns:content:2.0" version="2.0">
<sheet id="s1"><topic id="a"><title>Two&#13;\r\nlines</title><children>
<topics type="summary"><topic id="sum"><title>In short</title></topic></topics>
<topics type="attached"><topic id="b" branch="folded" style-id="red" xlink:href="https://example.com"><title>Main</title>
<notes><html><xhtml:p>A note</xhtml:p></html><plain>A note</plain></notes>
<labels><label>tag</label></labels><marker-refs><marker-ref marker-id="task-done"/><marker-ref marker-id="priority-1"/></marker-refs>
<children><topics type="attached"><topic id="c" xlink:href="xap:attachments/plan.pdf"><xhtml:img xhtml:src="xap:attachments/dot.png"/></topic></topics></children>
</topic></topics>
<topics type="detached"><topic id="d"><title>Floating</title></topic></topics>
</children><summaries><summary range="(0,0)" topic-id="sum"/></summaries><boundaries><boundary id="frame" range="(0,0)"/></boundaries></topic><title>First</title>
<relationships><relationship end1="d" end2="b"><title>see</title></relationship><relationship end1="d" end2="frame"/></relationships></sheet>
<sheet id="s2"><topic id="e"><title>Other</title></topic><title>Second</title></sheet>
</xmap-content>`;

export const WORD_LIST = `<html><head><style>p { margin: 0 }</style></head><body><!--StartFragment-->
<p class=MsoListParagraph style='mso-list:l0 level1 lfo1'><![if !supportLists]><span><span
style='mso-list:Ignore'>·<span>&nbsp;&nbsp;</span></span></span><![endif]>Fruit<o:p></o:p></p>
<p class=MsoListParagraph style='mso-list:l0 level2 lfo1'><![if !supportLists]><span
style='mso-list:Ignore'>o</span><![endif]>Red
apples<o:p></o:p></p>
<!--EndFragment--></body></html>`;

// The vocabularies of manuals, editions and articles. The lists follow the content models of
// DocBook 4.5 and 5.0, DITA 1.3, TEI P5, and JATS Publishing 1.1 with NLM 3.0.

import type { Vocabulary } from "./vocabulary.js";

const DOCBOOK_ROOTS =
  "book article chapter appendix part preface reference refentry section sect1 sect2";

export const DOCUMENTATION: readonly Vocabulary[] = [
  {
    namespaces: ["http://docbook.org/ns/docbook"],
    publicId: /DocBook/,
    roots: `
      appendix article bibliography book chapter glossary informaltable itemizedlist orderedlist
      part preface procedure refentry reference refsect1 refsection sect1 sect2 sect3 sect4
      section set simplesect table variablelist`,
    telltales: "para simpara emphasis programlisting tgroup refnamediv articleinfo bookinfo",
    prose: `
      abbrev accel ackno acronym action alt application arg artpagenums attribution authorinitials
      bibliocoverage biblioid bibliomisc bibliomixed bibliomset bibliorelation bibliosource
      bridgehead citation citebiblioid citetitle city classname code collabname command
      computeroutput confdates confnum confsponsor conftitle constant contractnum contractsponsor
      contrib corpauthor corpcredit corpname country database date edition email emphasis envar
      errorcode errorname errortext errortype exceptionname fax filename firstname firstterm
      foreignphrase funcdef funcparams function glosssee glossseealso glossterm guibutton guiicon
      guilabel guimenu guimenuitem guisubmenu hardware holder honorific initializer interface
      interfacename invpartnumber isbn issn issuenum jobtitle keycap keycode keysym label lineage
      lineannotation link literal lotentry manvolnum markup mathphrase medialabel member
      methodname modespec modifier mousebutton msgaud msglevel msgorig olink option optional
      orgdiv orgname otheraddr othername package pagenums para paramdef parameter personname phone
      phrase pob postcode primary primaryie productname productnumber prompt property pubdate
      publishername pubsnumber quote refclass refdescriptor refentrytitle refmiscinfo refname
      refpurpose releaseinfo remark replaceable returnvalue revnumber revremark rhs screeninfo
      secondary secondaryie see seealso seealsoie seeie seg segtitle seriesvolnums sgmltag
      shortaffil simpara state street structfield structname subscript subtitle superscript
      surname symbol systemitem tag term termdef tertiary tertiaryie title titleabbrev tocback
      tocentry tocfront token trademark type ulink uri userinput varname volumenum wordasword year`,
    containers: "caption entry td th",
    blocks: `
      blockquote calloutlist caution equation example figure formalpara glosslist graphic
      important informalequation informalexample informalfigure informaltable itemizedlist
      literallayout mediaobject note orderedlist para procedure programlisting screen
      segmentedlist simpara simplelist synopsis table tip variablelist warning`,
    preformatted: `
      address classsynopsisinfo funcsynopsisinfo literallayout programlisting screen synopsis`,
  },
  // Many a catalogue has a root <book>, so that alone vouches only for the commonest names.
  {
    roots: DOCBOOK_ROOTS,
    prose: "simpara title subtitle term phrase emphasis literal link ulink",
    preformatted: "screen synopsis",
  },
  // DocBook 4 has no namespace, and these names are its own wherever they stand.
  { namespaces: [""], prose: "para", preformatted: "programlisting literallayout" },
  {
    publicId: /\bDITA\b/,
    roots: `
      dita topic concept task reference glossentry glossgroup troubleshooting map bookmap
      subjectScheme learningContent learningOverview learningSummary learningAssessment
      learningPlan`,
    telltales: `
      body conbody taskbody refbody troublebody glossterm shortdesc topicref topicmeta keydef
      mapref booktitle subjectdef learningContentbody ditaarch:DITAArchVersion`,
    prose: `
      addressdetails administrativearea alt apiname author b booklibrary booknumber bookpartno
      booktitlealt brand category change-completed change-organization change-person
      change-request-id change-request-system change-revisionid change-started change-summary cite
      cmd cmdname codeph component consequence contactnumber coords copyrholder country data day
      ddhd delim dt dthd dvrKeyscopePrefix dvrKeyscopeSuffix dvrResourcePrefix dvrResourceSuffix
      edition em emailaddress equation-block equation-inline equation-number featnum filepath
      firstname fragref generationidentifier glossAbbreviation glossAcronym glossShortForm
      glossSurfaceForm glossSynonym glossterm honorific howtoavoid i index-base index-see
      index-see-also index-sort-as indexterm isbn keytext keyword kwd lastname lcAnswerContent
      lcAreaCoords lcAreaCoords2 lcAreaShape lcAreaShape2 lcFeedback lcFeedbackCorrect
      lcFeedbackIncorrect lcInteractionLabel2 lcItem lcMatchingItem lcObjective lcObjectivesStem
      lcOpenAnswer lcQuestion lcQuestionBase lcTime line-through linktext linktitle locality
      localityname lomAggregationLevel lomContext lomCoverage lomDifficulty lomInstallationRemarks
      lomIntendedUserRole lomInteractivityLevel lomInteractivityType lomLearningResourceType
      lomOtherPlatformRequirements lomSemanticDensity lomStructure lomTechRequirement
      lomTypicalAgeRange lomTypicalLearningTime mainbooktitle markupname middlename month msgnum
      msgph navtitle numcharref oper option organization organizationname otherinfo overline p
      parameterentity parmname person ph platform postalcode printlocation prodname prognum
      proptype propvalue pt publisher q repsep revisionid searchtitle sep series shape shortcut
      shortdesc sli sort-as source strong sub subtitle summary sup synnote synph systemoutput term
      text textentity thoroughfare title titlealt tm tt typeofhazard u uicontrol url userinput var
      varname volume wintitle xmlatt xmlelement xmlnsname xmlpi xref year`,
    containers: `
      abstract bodydiv chdesc chdeschd choice choption choptionhd context dd desc div
      draft-comment entry example fn glossScopeNote glossUsage glossdef info itemgroup lcAge
      lcAnswerContent2 lcAssessment lcAttitude lcAudience lcBackground lcChallenge lcDelivery
      lcEdLevel lcFeedback2 lcFeedbackCorrect2 lcFeedbackIncorrect2 lcGapItemDelta
      lcGeneralDescription lcGoals lcInstruction lcInstructornote lcInstructornote2 lcIntro
      lcItem2 lcJtaItem lcKnowledge lcLearnStrat lcMatchingItem2 lcMotivation lcNeeds lcNextSteps
      lcOpenAnswer2 lcOrgConstraints lcPlanObjective lcPlanResources lcPrereqs lcProcesses
      lcQuestion2 lcQuestionBase2 lcResources lcReview lcSkills lcSpecChars lcSummary lcTaskItem
      lcValues lcWorkEnvDescription li linkinfo lq note pd postreq prereq propdesc propdeschd
      proptypehd propvaluehd refsyn responsibleParty result section sectiondiv stentry stepresult
      steps-informal stepsection steptroubleshooting stepxmp tasktroubleshooting tutorialinfo`,
    blocks: `
      bodydiv codeblock div dl equation-figure example fig hazardstatement imagemap itemgroup
      lines lq msgblock note object ol p parml pre screen section sectiondiv shortdesc simpletable
      sl syntaxdiagram table title ul`,
    preformatted: "codeblock lines msgblock pre screen",
  },
  {
    namespaces: ["http://www.tei-c.org/ns/1.0", "http://www.tei-c.org/ns/Examples"],
    publicId: /\bTEI\b/,
    roots: "TEI TEI.2 teiCorpus teiCorpus.2",
    prose: `
      ab abbr activity actor add addName addrLine affiliation age am author authority bibl
      biblScope birth bloc byline c camera caption case castItem catDesc catchwords channel
      citedRange cl classCode closer collection colloc colophon constitution constraint corr
      country creation damage date dateline death def del depth derivation desc dictScrap dim
      distinct distributor district docAuthor docDate docEdition docImprint domain edition editor
      education email emph entryFree etym eventName ex expan explicit extent f fDescr factuality
      faith figDesc finalRubric floruit foreign forename form formula fsDescr funder fw gen
      genName gender geoDecl geogFeat geogName gloss gram gramGrp head headItem headLabel height
      heraldry hi hyph iType idno imprimatur incipit institution interaction interp l label lang
      langKnown language lbl line locale locus m mapping material measure measureGrp meeting
      memberOf mentioned metSym mod mood msName name nameLink nationality num number oRef
      objectName objectType offset opener orgName orig origDate origPlace orth p pRef pc per
      persName persPronouns phr placeName pos preparedness principal pron pubPlace publisher
      purpose rb re ref reg region rendition repository residence resp restore retrace rhyme role
      roleDesc roleName rs rt rubric s salute secFol secl seg sense series settlement sex sic
      signed soCalled socecStatus sound span speaker sponsor stamp street stress string subc
      supplied surname surplus syll tagUsage tech term time title titlePart tns trailer u unclear
      unit usg valDesc w watermark width wit witDetail witness writing xr zone`,
    containers: `
      accMat acquisition additions cell change collation condition custEvent decoNote filiation
      foliation handNote item layout lem licence metamark musicNotation note occupation origin
      post provenance q quote rdg said scriptNote signatures source stage summary support
      surrogates textLang typeNote view xenoData`,
    blocks: `
      ab floatingText head l lg list listBibl listEvent listOrg listPerson listPlace listWit p sp
      table`,
    preformatted: "eg egXML",
  },
  {
    namespaces: ["http://jats.nlm.nih.gov"],
    publicId: /\/\/NLM\/\/|\b(?:JATS|BITS)\b/,
    roots: "article sub-article book book-part book-part-wrapper standard sec",
    telltales: "front front-stub article-meta book-meta book-part-meta dtd-version sec ref-list",
    prose: `
      abbrev addr-line aff alt-title article-title attrib award-id bold book-title chapter-title
      chem-struct citation collab comment compound-kwd-part compound-subject-part conf-loc
      conf-name conf-sponsor conf-theme copyright-holder copyright-statement corresp data-title
      date-in-citation def-head disp-formula edition etal ext-link fixed-case funding-source
      funding-statement given-names gov inline-formula inline-supplementary-material institution
      issue-title italic journal-title kwd label license-p meta-value mixed-citation monospace
      named-content on-behalf-of overline p part-title person-group price
      principal-award-recipient principal-investigator product publisher-loc publisher-name rb
      related-article related-object role roman sans-serif sc series series-text series-title sig
      sig-block source speaker std std-organization strike string-conf string-date string-name
      styled-content sub subject subtitle sup supplement surname target term term-head
      textual-form title trans-source trans-subtitle trans-title underline verse-line version xref`,
    containers: "td th",
    blocks:
      "p list def-list disp-formula disp-formula-group disp-quote speech statement verse-group code preformat",
    preformatted: "code glyph-data preformat x",
  },
];

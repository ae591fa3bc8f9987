// The names of commands that LaTeX has, with the packages in export/assets/latex/preamble.tex.

const setOf = (names: string): ReadonlySet<string> => new Set(names.trim().split(/\s+/));

/** What a formula may use: the commands that KaTeX has too, less those that define, expand or read anything. */
export const MATH_COMMANDS = setOf(`
  AA AE And Bbb Bbbk Big Bigg Biggl Biggm Biggr Bigl Bigm Bigr Box Bumpeq Cap Colonapprox Coloneq Coloneqq Colonsim
  Cup Delta Diamond Doteq Downarrow Eqcolon Eqqcolon Finv Game Gamma H Huge Im Join LARGE LaTeX Lambda Large Leftarrow
  Leftrightarrow Lleftarrow Longleftarrow Longleftrightarrow Longrightarrow Lsh O OE Omega P Phi Pi Pr Psi Re
  Rightarrow Rrightarrow Rsh S Sigma Subset Supset TeX Theta Uparrow Updownarrow Upsilon Vdash Vert Vvdash Xi aa acute
  ae aleph allowbreak alpha amalg angle approx approxcolon approxeq arccos arcsin arctan arg ast asymp atop
  backepsilon backprime backsim backsimeq backslash bar barwedge because beta beth between bf big bigcap bigcirc
  bigcup bigg biggl biggm biggr bigl bigm bigodot bigoplus bigotimes bigr bigsqcup bigstar bigtriangledown
  bigtriangleup biguplus bigvee bigwedge binom blacklozenge blacksquare blacktriangle blacktriangledown
  blacktriangleleft blacktriangleright bm bmod bold boldsymbol bot bowtie boxdot boxed boxminus boxplus boxtimes brace
  brack breve bullet bumpeq c cal cap cdot cdotp cdots centerdot cfrac char check checkmark chi choose circ circeq
  circlearrowleft circlearrowright circledR circledS circledast circledcirc circleddash clap clubsuit colon
  colonapprox coloneq coloneqq colonsim color colorbox complement cong coprod copyright cos cosh cot coth csc cup
  curlyeqprec curlyeqsucc curlyvee curlywedge curvearrowleft curvearrowright dag dagger daleth dashleftarrow
  dashrightarrow dashv dbinom dblcolon ddag ddagger ddddot dddot ddot ddots deg delta det dfrac diagdown diagup
  diamond diamondsuit digamma dim displaystyle div divideontimes dot doteq doteqdot dotplus dots dotsb dotsc dotsi
  dotsm dotso doublebarwedge doublecap doublecup downarrow downdownarrows downharpoonleft downharpoonright ell emph
  emptyset enskip enspace ensuremath epsilon eqcirc eqcolon eqqcolon eqsim eqslantgtr eqslantless equiv eta eth exists
  exp fallingdotseq fbox fcolorbox flat footnotesize forall frac frak frown gamma gcd ge genfrac geq geqq geqslant
  gets gg ggg gggtr gimel gnapprox gneq gneqq gnsim grave gtrapprox gtrdot gtreqless gtreqqless gtrless gtrsim
  gvertneqq hat hbar hbox hdots heartsuit hfill hline hom hookleftarrow hookrightarrow hphantom hskip hslash hspace
  huge i iff iiint iint imath impliedby implies in inf infty injlim int intercal intertext intop iota it j jmath kappa
  ker kern lVert lambda land langle large lbrace lbrack lceil ldotp ldots le leadsto left leftarrow leftarrowtail
  lefteqn leftharpoondown leftharpoonup leftleftarrows leftrightarrow leftrightarrows leftrightharpoons
  leftrightsquigarrow leftthreetimes leq leqq leqslant lessapprox lessdot lesseqgtr lesseqqgtr lessgtr lesssim lfloor
  lg lgroup lhd lim liminf limits limsup ll llap llcorner lll llless lmoustache ln lnapprox lneq lneqq lnot lnsim log
  longleftarrow longleftrightarrow longmapsto longrightarrow looparrowleft looparrowright lor lozenge lparen lq
  lrcorner ltimes lvert lvertneqq maltese mapsto mathbb mathbf mathbin mathcal mathchoice mathclap mathclose
  mathellipsis mathfrak mathinner mathit mathllap mathnormal mathop mathopen mathord mathpunct mathrel mathring
  mathrlap mathrm mathscr mathsf mathsterling mathstrut mathtt max mbox measuredangle medspace mho mid middle min
  mkern mod models mp mskip mu multimap nLeftarrow nLeftrightarrow nRightarrow nVDash nVdash nabla natural ncong ne
  nearrow neg negmedspace negthickspace negthinspace neq nexists ngeq ngeqq ngeqslant ngtr ni nleftarrow
  nleftrightarrow nleq nleqq nleqslant nless nmid nobreak nobreakspace nolimits normalsize not notin nparallel nprec
  npreceq nrightarrow nshortmid nshortparallel nsim nsubseteq nsubseteqq nsucc nsucceq nsupseteq nsupseteqq
  ntriangleleft ntrianglelefteq ntriangleright ntrianglerighteq nu nvDash nvdash nwarrow o odot oe oint omega ominus
  operatorname oplus ordinarycolon oslash otimes over overbrace overbracket overleftarrow overleftrightarrow overline
  overrightarrow overset owns parallel partial perp phantom phi pi pitchfork pm pmb pmod pod pounds prec precapprox
  preccurlyeq preceq precnapprox precneqq precnsim precsim prime prod projlim propto psi qquad quad r rVert raisebox
  rangle rbrace rbrack rceil reflectbox relax restriction rfloor rgroup rhd rho right rightarrow rightarrowtail
  rightharpoondown rightharpoonup rightleftarrows rightleftharpoons rightrightarrows rightsquigarrow rightthreetimes
  risingdotseq rlap rm rmoustache rparen rq rtimes rule rvert scriptscriptstyle scriptsize scriptstyle searrow sec
  setminus sf sharp shortintertext shortmid shortparallel sigma sim simcolon simeq sin sinh small smallfrown smallint
  smallsetminus smallsmile smash smile space spadesuit sphericalangle sqcap sqcup sqrt sqsubset sqsubseteq sqsupset
  sqsupseteq square ss stackrel star subset subseteq subseteqq subsetneq subsetneqq substack succ succapprox
  succcurlyeq succeq succnapprox succneqq succnsim succsim sum sup supset supseteq supseteqq supsetneq supsetneqq surd
  swarrow tan tanh tau tbinom text textasciicircum textasciitilde textbackslash textbar textbardbl textbf
  textbraceleft textbraceright textcircled textcolor textcopyright textdagger textdaggerdbl textdegree textdollar
  textellipsis textemdash textendash textgreater textit textless textmd textnormal textquotedblleft textquotedblright
  textquoteleft textquoteright textregistered textrm textsc textsf textsl textstyle textsubscript
  textsuperscript texttt textunderscore textup tfrac th therefore theta thickapprox thicksim thickspace thinspace
  tilde times tiny to top triangle triangledown triangleleft trianglelefteq triangleq triangleright trianglerighteq tt
  twoheadleftarrow twoheadrightarrow u ulcorner underbar underbrace underbracket underleftarrow underleftrightarrow
  underline underrightarrow underset unlhd unrhd uparrow updownarrow upharpoonleft upharpoonright uplus upsilon
  upuparrows urcorner v vDash varDelta varGamma varLambda varOmega varPhi varPi varPsi varSigma varTheta varUpsilon
  varXi varepsilon varinjlim varkappa varliminf varlimsup varnothing varphi varpi varprojlim varpropto varrho varsigma
  varsubsetneq varsubsetneqq varsupsetneq varsupsetneqq vartheta vartriangle vartriangleleft vartriangleright
  vcentcolon vdash vdots vec vee veebar vert vphantom wedge widehat widetilde wp wr xLeftarrow xLeftrightarrow
  xRightarrow xhookleftarrow xhookrightarrow xi xleftarrow xleftharpoondown xleftharpoonup xleftrightarrow
  xleftrightharpoons xmapsto xrightarrow xrightharpoondown xrightharpoonup xrightleftharpoons yen zeta
`);

export const MATH_ENVIRONMENTS = setOf(`
  array matrix pmatrix bmatrix Bmatrix vmatrix Vmatrix matrix* pmatrix* bmatrix* Bmatrix* vmatrix* Vmatrix* smallmatrix
  subarray cases dcases rcases drcases aligned alignedat gathered split CD
`);

/** What raw LaTeX may use besides. They only set type. */
export const RAW_COMMANDS = setOf(`
  addlinespace appendix arraybackslash bfseries bigskip bottomrule break caption centering cleardoublepage clearpage
  cline cmidrule columnwidth em endfirsthead endfoot endhead endlastfoot eqref footnote height hrule hrulefill indent
  item itshape label linebreak linewidth makebox medskip midrule multicolumn newline newpage noindent nolinebreak
  nonumber nopagebreak normalfont notag onecolumn pagebreak pageref par paragraph parbox raggedleft raggedright ref
  resizebox rmfamily scshape section sffamily sloppy smallskip subsection subsubsection tabularnewline tag textheight
  textwidth today toprule ttfamily twocolumn url vfill vspace width
`);

export const RAW_ENVIRONMENTS = setOf(`
  align align* center description enumerate equation equation* figure figure* flushleft flushright gather gather*
  itemize longtable minipage multline multline* quotation quote table table* tabular verse
`);

const LONGEST_KNOWN_NAME = 10;

/** Every other name of up to that many letters for which `\ifcsname` holds in TeX Live 2022. No macro may take one. */
const OTHER_COMMANDS = setOf(`
  Aboxed Acute AddToHook Alph AmS AmSfont Arrowvert AtBeginDvi AtEndDvi BOOKMARK Bar Bmatrix Breve CD CDat CaseSwitch
  Check CheckBox ChoiceMenu Citealp Citealt Citeauthor Citep Citet ClassError ClassInfo ClassNote Colondash DH DJ
  Dashcolon Ddot Dot ExpandArgs FirstMark Form Gauge GetIdInfo Grave Hat Hurl IJ Iat IeC IfBlankF IfBlankT IfBlankTF
  IfBooleanF IfBooleanT IfNoValueF IfNoValueT IfValueF IfValueT IfValueTF IndentBox InsertMark IntCalcAdd IntCalcDec
  IntCalcDiv IntCalcInc IntCalcMod IntCalcMul IntCalcShl IntCalcShr IntCalcSub L LTcaptype LTcapwidth LTleft LTpost
  LTpre LTright LaTeXe LastMark LoadClass LogHook MakeRobust MoveEqLeft NG Nameref NewHook NoHyper OmitIndent
  Piautolist Pifill Pifont Piline Pilist Pinumber Pisymbol PushButton RawIndent RawParEnd RawShipout Ref Relbar Reset
  Roman SS SetKeys ShipoutBox ShowFloat ShowHook Simcolon SplitList Submit TH TextField TextOrMath Tilde TopMark
  TrimSpaces Url UrlBreaks UrlFont UrlLeft UrlOrds UrlRight Urlmuskip UseCos UseHook UseName UseSin UseTan Vec Vmatrix
  a above abstract accent active addpenalty addtolist addvspace advance aftergroup align alignat aligned alignedat
  alph and appdef appendix appto apptocmd arabic array arrowvert asciispace astroncite author autoref b badness
  batchmode begin beginL beginR begingroup bezier bfdefault bfseries bgroup bibcite bibcleanup bibdata bibfield
  bibfont bibhang bibindent bibinfo bibitem bibname bibnumfmt bibpunct bibsection bibsep bibstyle bigbreak bigskip
  bigtimes bitsetAnd bitsetFlip bitsetGet bitsetLet bitsetOr bitsetSet bitsetSize bitsetXor bmatrix bmdefine bmmax
  boldmath boolfalse booltrue botmark botmarks bottomrule box boxframe braceld bracelu bracerd braceru bracevert break
  buildrel capitaltie caption captionbox captionof cases catcode center centering centerlast centerline chardef circle
  citation cite citealp citealt citeauthor citeends citename citenum citep citepalias citestarts citestyle citet
  citetalias citetext citeyear cleaders clearpage cline closein closeout cmidrule colondash colorblend colorlet
  colormask columnsep copy count countdef cr cramped crcr csappto csdef csdimdef csdimgdef cseappto csedef csepreto
  csgappto csgdef csgluedef csgluegdef csgpreto csgundef cslet csletcs csmeaning csmudef csmugdef csname csnumdef
  csnumgdef cspreto csshow csundef csuse csxappto csxdef csxpreto d dasharrow dashbox dashcolon date day dcases
  deadcycles def defcounter deflength delcode delimiter depthof detokenize dh dimdef dimen dimendef dimeval dimexpr
  dimgdef ding dingfill dingline dinglist divide dj do docsvlist document dolistloop dospecials dotfill dp drcases
  dump eappto edef efcode egroup eject else em emforce empty emreset enumerate epreto eqnarray eqno eqref equation
  errhelp errmessage escapechar everycr everyeof everyhbox everyjob everymath everypar everyvbox expanded expandonce
  fam fboxrule fboxsep fi figure figurename filbreak filedate fill firsthline firstmark firstmarks flalign floatsep
  flushleft flushright fmtname fmtversion fnsymbol font fontchardp fontcharht fontcharic fontcharwd fontdimen
  fontfamily fontname fontseries fontshape fontsize footins footnote footref footskip forcsvlist fpeval frame framebox
  fussy futurelet gappto gather gathered gdef geometry global globaldefs glossary gluedef glueexpr gluegdef glueshrink
  gluetomu goodbreak gpreto gundef halign hangafter hangindent harvardand harvardurl hbadness hdotsfor headheight
  headsep heavymath heightof hfil hfilneg hfuzz hglue hideoutput hideskip hidewidth hm hmmax hoffset href hrule
  hrulefill hsize hss ht hyperdef hyperget hyperimage hyperlink hyperpage hyperref hypersetup hyphenchar ialign
  idotsint if ifalephtex ifblank ifbool ifboolexpe ifboolexpr ifcase ifcat ifcsdef ifcsdimen ifcsempty ifcsequal
  ifcslength ifcsmacro ifcsname ifcsparam ifcsprefix ifcsstring ifcsundef ifcsvoid ifdef ifdefdimen ifdefempty
  ifdefequal ifdefined ifdefmacro ifdefparam ifdefvoid ifdim ifdimcomp ifdimequal ifdimless ifeof ifetex iffalse
  iffontchar ifhbox ifhint ifhmode ifincsname ifinlist ifinlistcs ifinner ifluahbtex ifluatex ifmmode ifnum ifnumcomp
  ifnumequal ifnumless ifnumodd ifodd ifpdf ifpdftex ifptex ifptexng ifrmnum ifstrempty ifstrequal iftoggle iftrue
  iftutex ifundef ifuptex ifvbox ifvmode ifvoid ifvtex ifvtexdvi ifx ifxetex iiiint ij immediate include indent index
  indexname indexspace input insert intcalcAbs intcalcAdd intcalcCmp intcalcDec intcalcDiv intcalcFac intcalcInc
  intcalcInv intcalcMax intcalcMin intcalcMod intcalcMul intcalcNum intcalcPow intcalcSgn intcalcShl intcalcShr
  intcalcSqr intcalcSub inteval intextsep itdefault item itemindent itemize itemsep itshape jobname joinrel jot k kill
  knaccode knbccode knbscode kvsetkeys l label labelenumi labelitemi labelsep labelwidth language lastbox lasthline
  lastkern lastskip lccode leaders leavevmode leftline leftmargin leftmark leftroot leftskip leqno let letcs lgathered
  lhook line linebreak lineskip linespread linewidth list listadd listbreak listcsadd listcseadd listcsgadd listcsxadd
  listeadd listfiles listgadd listremove listxadd llshift llshiftnum llshiftset loggingall long longtable loop
  looseness lower lowercase lpcode lrbox lshift lshiftnum lshiftset lslig lsstyle lstalias lstinline lstlisting lstset
  ltcmddate ltmetadate ltparadate mag magstep makebox makeindex makelabel maketitle mapstochar marginpar mark markboth
  markright marks maskcolors math mathaccent mathchar mathcode mathcolor mathdollar mathgroup mathhexbox mathmbox
  mathqed matrix maxdepth maxdimen maxof mddefault mdseries meaning medbreak medmuskip medskip message midrule
  minipage minof mintagsep mit month moveleft moveright mspace mudef muexpr mugdef multiply multiput multispan
  multline multlined muskip muskipdef mutoglue nameref narrower natexlab ndownarrow newblock newbool newbox newcases
  newcommand newcount newcounter newdimen newfam newfont newhelp newif newinsert newlabel newlength newline newmarks
  newmuskip newpage newread newsavebox newskip newsymbol newtagform newtheorem newtie newtoggle newtoks newwrite next
  nextfloat ng noPT noalign noboundary nocite nocorrlist noeqref noexpand nofiles noindent nolinkurl nonscript
  nonslanted nonumber nopunct normalfont notag notblank notbool nottoggle null nullfont number numberline numdef
  numexpr numgdef nuparrow oalign obeycr obeyedline obeylines obeyspaces ointop omit onecolumn ooalign openbox openin
  openout openup or origjot outer output oval pagebreak pagecolor pagedepth pagegoal pageref pageshrink pagestyle
  pagetotal paperwidth par paragraph parbox parindent parsep parshape parskip part partname partopsep patchcmd path
  patterns pausing pdfannot pdfcatalog pdfdest pdfendlink pdffalse pdfgamma pdfhorigin pdfinfo pdflastobj pdfliteral
  pdfmapfile pdfmapline pdfmatch pdfnames pdfobj pdfoutline pdfoutput pdfpagebox pdfpageref pdfpkmode pdfpxdimen
  pdfrefobj pdfrestore pdfretval pdfsave pdfsavepos pdfstrcmp pdfthread pdftrailer pdftrue pdfvorigin pdfxform
  pdfximage penalty picture pmatrix popQED poptabs prescript preto pretocmd prevdepth prevgraf primfrac proof
  proofname protected protecting pushQED pushtabs put qbezier qbeziermax qed qedhere qedsymbol qopname quitvmode
  quotation quote radical raggedleft raise raisetag rangeGray rangeHSB rangeHsb rangeRGB rangetHsb rcases rdivide read
  readline ref refeq refname refused relbar relpenalty renewcases repeat resizebox restorecr rgathered rhook rightline
  rightmark rightskip rmdefault rmfamily rmntonum rmultiply robustify roman root rootbox rotatebox rpcode rrshift
  rshift samepage savebox sb sbox sc scalebox scantokens scdefault scriptfont scrollmode scshape secdef section
  selectfont setbool setbox setcounter setkeys setlength settodepth settoggle settowidth sfcode sfdefault sffamily
  shbscode shipout shortcites shortstack shoveleft shoveright show showbox showcols showgroups showifs showlists
  showoutput showstream showthe showtokens sideset skew skewchar skip skipdef skipeval sl slash sldefault sloppy
  sloppypar slshape smallbreak smallskip sp spaceskip span special split splitdfrac splitfrac sqrtsign sscdefault
  sscshape stbscode stockwidth stop stretch string strut strutbox subarray subcaption subfigure subfloat subitem
  subref subsection subsubitem swdefault swshape symAMSa symAMSb symbol symletters synctex t tabbing tabbingsep
  tabcolsep table tablename tabskip tabular tag tagcode tencirc tencircw tenln tenlnw testcolors textAPLbox textAPLinv
  textAcPa textAcht textAnkh textBeam textBumpeq textCESign textCR textCap textCloud textCross textCup textDashV
  textDashv textFax textFinv textFire textFlag textGaPa textGame textGslash textHT textHaPa textHslash textIm textInfo
  textJoin textLF textLHD textMVAt textMVFive textMVFour textMVNine textMVOne textMVPlus textMVSix textMVTwo
  textMVZero textMoon textMundus textPUheng textPUscf textPUsck textPUscm textPUscp textPeace textPhone textPlane
  textPlus textRHD textRain textRe textRewind textSePa textSech textSubset textSupset textTape textTent textThorn
  textTslash textVDash textValve textVdash textViPa textVier textVvdash textXSolid textZwPa textZwdr textacute
  textaleph textamalg textangle textapprox textaries textast textasymp textbaht textbari textbarin textbarl textbaro
  textbarp textbarsci textbarscu textbaru textbeltl textbeta textbeth textblank textborn textbot textbowtie textboxast
  textboxbar textboxbox textboxdot textbullet textbumpeq textcancer textcap textcapdot textccnc textccnd textccsa
  textcdot textcdots textcent textcirc textcirceq textclock textcong textcorner textcrb textcrd textcrtwo textctc
  textctd textctesh textctj textctn textctt textctyogh textctz textcup textcupdot textdaleth textdanger textdashV
  textdashv textddots textdied textdiv textdivide textdlsh textdong textdoteq textdtimes textdzlig textearth textell
  texteqcirc texteqdot texteqsim textequiv textesh texteuro textexists textfax textfi textfl textflat textflorin
  textflq textflqq textfont textforall textfourth textfrown textfrq textfrqq textge textgemini textgeq textgeqq textgg
  textggg textgimel textglq textglqq textgneq textgneqq textgnsim textgrq textgrqq textgslash textgtrdot textgtrsim
  texthateq texthausaB texthausaD texthausaK texthbar textheight texthslash texthtb texthtc texthtd texthtg texthth
  texththeng texthtk texthtp texthtq texthtscg texthtt texthvlig textiiint textiint textin textinfty textint
  textinvamp textinve textinvneg textinvscr textkra textlangle textle textleaf textleo textleq textleqq textlhd
  textlhookt textlibra textlira textll textlll textlneq textlneqq textlnot textlnsim textlongs textlptr textlquill
  textls textltailm textltailn textltilde textltimes textmale textmapsto textmho textmid textminus textmoo textmp
  textmu textnDashV textnDashv textnDoteq textnVDash textnVdash textnVvash textnabla textnaira textnasymp textncong
  textndashV textndashv textndoteq textne textneg textneq textneqdot textneqsim textnequiv textnewtie textngeq
  textngeqq textngg textngtr textnhateq textni textniiota textniphi textnleq textnleqq textnless textnll textnmid
  textnotin textnoway textnprec textnsim textnsimeq textnsucc textnumero textnvDash textnvdash textobar textobot
  textodiv textodot textogonek textohm textoiint textoint textominus textoo textopeno textoplus textoslash textotimes
  textovee textowedge textperp textpeseta textpeso textpipe textpisces textpluto textpm textprec textpreceq textprime
  textprod textpropto textrangle textrecipe textrevE textrevc textreve textrhd textring textriota textrptr textrquill
  textrtaild textrtaill textrtailn textrtailr textrtails textrtailt textrtailz textrtimes textsaturn textsca textscb
  textscd textsce textscg textsch textschwa textsci textscj textscl textscn textscr textscu textscy textsecond
  textsharp textsim textsimeq textslashc textsmile textsmiley textsqcap textsqcup textsquare textssc textsslash
  textstar textsubset textsucc textsucceq textsum textsun textsupset textsurd textsw texttaurus textthird textthorn
  texttie texttilde texttimes texttop texttslash texttslig textturna textturnh textturnk textturnm textturnr textturnt
  textturnv textturnw textturny textudots textulc textunlhd textunrhd textuplus textupstep texturanus textvDash
  textvdash textvdots textvee textveebar textveedot textvibyi textvibyy textvirgo textwedge textwidth textwon textwp
  textwr textwynn textyen textyogh thanks the theHItem theHenumi theHenumii theHenumiv theHfigure theHpart theHtable
  theHthm theenumi theenumii theenumiii theenumiv thefigure theindex thempfn thepage thepart thesection thetable
  thetag thicklines thinlines thinmuskip thmhead thmname thmnote thmnumber time title titlepage tmspace today
  toggletrue toks toksdef tolerance topmargin topmark topmarks toprule topsep topskip tracingall tracingifs trivlist
  ttdefault ttfamily twocolumn typein typeout uccode uchyph ulcdefault ulcshape unboldmath undef unexpanded unhbox
  unhcopy unitlength unkern unless unpenalty unskip unvbox unvcopy updefault uppercase uproot upshape url urldef
  urlstyle usebox usecounter usefont usepackage usetagform vadjust valign value vbadness vbox vcenter vector veqno
  verb verbatim verse vfil vfill vfilneg vfuzz vglue vline vmatrix vnameref voffset vrule vsize vskip vspace vsplit
  vss vtop wd widthof wlog write xalignat xappto xdef xglobal xifinlist xleaders xmathstrut xpreto xspaceskip
  xxalignat year
`);

/** Those of export/assets/latex/preamble.tex. */
const OUR_COMMANDS = /^(?:sout|fitted|maxwidth|cyrillic|orcidlink)$/;

/** Whether `\newcommand` can have a name. */
export function isFreeName(name: string): boolean {
  const isTaken = MATH_COMMANDS.has(name) || OTHER_COMMANDS.has(name) || OUR_COMMANDS.test(name);
  return /^(?!end)[a-zA-Z]+$/.test(name) && name.length <= LONGEST_KNOWN_NAME && !isTaken;
}

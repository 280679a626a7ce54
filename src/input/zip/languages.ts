/** What the names of files look like in the languages of each code page that Windows writes into ZIP archives. */

export interface Language {
  /** The likelier is first. */
  readonly codePages: readonly number[];
  /** Its letters outside ASCII, in lower case and roughly by frequency. Of an East Asian language, only common ones. */
  readonly letters: string;
  /** In bits, how unlikely an archive in this language is before any name has been seen. */
  readonly rarity: number;
  /** Places where its letters hardly ever stand, but where those of another language land if they are misread. */
  readonly misplaced?: RegExp;
  /** Whether the two bytes of a character lie where the code page has those of everyday use. */
  readonly isEveryday?: (code: number) => boolean;
}

const WESTERN = [437, 850, 1252];
const CENTRAL = [852, 1250];
const BALTIC = [775, 1257];

/** GB 2312 and KS X 1001 have only trail bytes from 0xA1. Their extensions fill the rest with rare characters. */
function inEucRows(code: number, firstRow: number, lastRow: number): boolean {
  return code >>> 8 >= firstRow && code >>> 8 <= lastRow && (code & 0xff) >= 0xa1;
}

/** By English name. Code page 858 has the letters of 850, so it need not be told from it. */
export const LANGUAGES: Readonly<Record<string, Language>> = {
  german: { codePages: WESTERN, letters: 'üäößé', rarity: 0 },
  french: {
    codePages: [850, 437, 1252, 863],
    letters: 'éèêàçôâîùûëïœ',
    rarity: 0,
    misplaced: /ê[^a-z]|ê[aeiouy]|[^aou]ï|î[^lmnt]|[^aou]ë|[^jlç ]à|â[^a-z]|à[a-z]|[^o]ù/giu,
  },
  spanish: {
    codePages: [850, 437, 1252],
    letters: 'óíáñéúüºªàèçò',
    rarity: 0,
    misplaced: /[ºª]\p{L}|ñ[^aeiouáéíóú]/giu,
  },
  portuguese: {
    codePages: [850, 1252, 860],
    letters: 'ãçáéíóõêúâôàºª',
    rarity: 0,
    misplaced: /[ºª]\p{L}|õ[^e]|ê[aeiouy]|\p{L}à|â[^mn]/giu,
  },
  italian: { codePages: WESTERN, letters: 'àèòùéì', rarity: 0.5, misplaced: /[àèòùì]\p{L}/giu },
  swedish: { codePages: WESTERN, letters: 'äöåé', rarity: 1, misplaced: /[aeiou]å|å[aiu]/giu },
  danish: { codePages: [850, 865, 1252], letters: 'øåæé', rarity: 1, misplaced: /[aeiou][åæ]|å[aiu]|æ[aeiou]/giu },
  icelandic: { codePages: [850, 861, 1252], letters: 'ðáíóúþæöéý', rarity: 4 },
  polish: { codePages: CENTRAL, letters: 'łóęąśżćńź', rarity: 1.5, misplaced: /[ść][aeiou]|ł[tm]|ń[aeiouy]/giu },
  czech: { codePages: CENTRAL, letters: 'íáéřěýžčšůúňťďóľôä', rarity: 2 },
  hungarian: { codePages: CENTRAL, letters: 'áéóöőíüúű', rarity: 2.5 },
  croatian: { codePages: CENTRAL, letters: 'čšžćđ', rarity: 2.5 },
  romanian: { codePages: CENTRAL, letters: 'ăţşîâ', rarity: 3 },
  turkish: { codePages: [857, 1254], letters: 'ıüşçğö\u0130â', rarity: 2, misplaced: /(?<!\p{L})ğ/giu },
  lithuanian: { codePages: BALTIC, letters: 'ėšųįąžūčę', rarity: 3 },
  latvian: { codePages: BALTIC, letters: 'āēīšūņļžķģč', rarity: 3 },
  estonian: { codePages: BALTIC, letters: 'äõüöšž', rarity: 3 },
  vietnamese: {
    codePages: [1258],
    letters: '\u0323\u0301\u0300ôêâ\u0309ưđơàá\u0303ăíóúùéè',
    rarity: 2,
    misplaced: /(?<![aeiouyâêôăơư])\p{M}/giu,
  },
  russian: {
    codePages: [866, 1251],
    letters: 'оаеинтрслвпкдмуязьыйбчгжіфцюхшщэёїєъў',
    rarity: 0,
    misplaced: /(?<!\p{L})[ьыъ]|[бвгджзклмнпрстфхцчшщ]{4}|[бвгджзклмнпрстфхцчшщ]й|[аеиоуыэюя][ьыъ]/giu,
  },
  serbian: { codePages: [855, 1251], letters: 'аеионртскупдвмзјлбгњчшцљжћхфђџќѓ', rarity: 4 },
  greek: {
    codePages: [737, 1253, 869],
    letters: 'αοετινσρμηπκυςλίδγέήόάχθωφύώβξζψϊϋΐ',
    rarity: 2,
    misplaced: /ς\p{L}/giu,
  },
  hebrew: { codePages: [862, 1255], letters: 'יותמהלרנאשבקפדסעגםחכטןצזךץף', rarity: 3, misplaced: /[ךםןףץ]\p{L}/giu },
  arabic: {
    codePages: [720, 1256],
    letters: 'الميرتونةفدعسبحقكصأطجخهذإشضغزىثئءظؤآ',
    rarity: 3,
    misplaced: /[ةى]\p{L}/giu,
  },
  thai: {
    codePages: [874],
    letters:
      'า\u0e48อรมก\u0e49นเงด\u0e31ล\u0e35ตแบยไสว\u0e34ขทพหจคป\u0e37ะชำ\u0e39ใ\u0e4cถฟ\u0e38\u0e47โผซณ\u0e36ญภธษศๆฉฐฏฝฮ\u0e4aฤฎฒ',
    rarity: 3,
    misplaced: /(?<![ก-\u0e4e])[\p{M}าะำ]|[ะาำเ-ไ][\u0e31\u0e34-\u0e3a]/giu,
  },
  japanese: {
    codePages: [932],
    letters:
      'ーのンルトイスクフシリプラタドデアジバロテレブグセパコサメキオエマムポウケカベダザッボモビ図面平立断配置詳細建築構造設備電気機械' +
      '階屋根基礎伏部品組枠表紙計画工事施意匠外内展開天井具仕上矩案敷地道路縦横標準管給排水空調照明鉄骨筋柱梁壁床段寸法名称番号新旧' +
      '修正変更最終版参考資料製作承認一覧全体東西南北側棟室共通用定数文字出力中成式形大小分年月日本',
    rarity: 0,
    // Punctuation, wide letters and kana, and then the first level of kanji.
    isEveryday: (code) => (code >= 0x8140 && code <= 0x8396) || (code >= 0x889f && code <= 0x9872),
  },
  simplifiedChinese: {
    codePages: [936],
    letters:
      '图纸平面立剖总建筑结构电气给排水暖通层楼一二三四五六首顶屋基础梁板柱墙门窗梯详大样节点布置施工设计说明目录框底零部件装配机械' +
      '系统管线道路桥地下室消防照空调修改最终版新项程方案标准号区房间厂东西南北外内参钢筋轴网的用文不无数在法有个字为中是出时名行定' +
      '使选式表对可到能输要列示入以作本器分和类型模动组开关加',
    rarity: 0,
    isEveryday: (code) => inEucRows(code, 0xb0, 0xd7) || inEucRows(code, 0xa1, 0xa1) || inEucRows(code, 0xa3, 0xa3),
  },
  traditionalChinese: {
    codePages: [950],
    letters:
      '圖紙平面立剖總建築結構電氣給排水層樓一二三四五六頂屋基礎樑板柱牆門窗梯詳大樣配置施工設計說明目錄框底零部件組裝機械系統管線道' +
      '路橋地下室消防照空調修改最終版新專程方案標準號區房間廠東西南北外內參鋼筋的用檔無不定法在式有數字使選時個示是為中名出項位列入' +
      '元要行輸以可作資到本分動表文型',
    rarity: 1,
    isEveryday: (code) => (code >= 0xa440 && code <= 0xc67e) || (code >= 0xa140 && code <= 0xa17e),
  },
  korean: {
    codePages: [949],
    letters:
      '도면평입단배치상세건축구조전기설비계층지하옥붕초보둥벽창호문부품립공사시획표준목록수정최종본참고자료일람체동서남북측실토로관소' +
      '방통신장내외주차대변경안다이니을에는를없가스의용파음합리할트인한어은션위터그드제아만값름함작해모프크력데형식명여바버행된나중업' +
      '습되디요들열성블메개출적과료류거비테번레라야원환필태브현우마복추타유간화재연무코분항커반와당결선포색임래베속진능절접저검각종두발생영산',
    rarity: 0,
    isEveryday: (code) => inEucRows(code, 0xb0, 0xc8),
  },
};

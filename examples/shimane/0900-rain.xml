<?xml version="1.0" encoding="UTF-8"?>
<!-- Made up for denbun's tutorial. JMA did not issue this report. -->
<Report xmlns="http://xml.kishou.go.jp/jmaxml1/">
  <Control>
    <Title>気象警報・注意報（Ｒ０６）（大雨）</Title>
    <DateTime>2026-07-01T00:00:00Z</DateTime>
    <Status>通常</Status>
    <EditorialOffice>松江地方気象台</EditorialOffice>
    <PublishingOffice>松江地方気象台</PublishingOffice>
  </Control>
  <Head xmlns="http://xml.kishou.go.jp/jmaxml1/informationBasis1/">
    <Title>島根県大雨警報・注意報</Title>
    <ReportDateTime>2026-07-01T09:00:00+09:00</ReportDateTime>
    <TargetDateTime>2026-07-01T09:00:00+09:00</TargetDateTime>
    <EventID/>
    <InfoType>発表</InfoType>
    <Serial/>
    <InfoKind>気象警報・注意報</InfoKind>
    <InfoKindVersion>1.5_0</InfoKindVersion>
    <Headline><Text>【架空の例】松江市では、昼前から非常に激しい雨が降る見込みです。</Text></Headline>
  </Head>
  <Body xmlns="http://xml.kishou.go.jp/jmaxml1/body/meteorology1/">
    <Warning type="気象警報・注意報（市町村等をまとめた地域等）">
      <Item><Kind><Name>レベル３大雨警報</Name><Code>03</Code><Status>発表</Status></Kind><Area><Name>松江地区</Name><Code>320011</Code></Area></Item>
      <Item><Kind><Name>レベル２大雨注意報</Name><Code>10</Code><Status>継続</Status></Kind><Area><Name>出雲地区</Name><Code>320012</Code></Area></Item>
      <Item><Kind><Status>発表警報・注意報はなし</Status></Kind><Area><Name>雲南地区</Name><Code>320013</Code></Area></Item>
      <Item><Kind><Status>発表警報・注意報はなし</Status></Kind><Area><Name>大田邑智地区</Name><Code>320021</Code></Area></Item>
      <Item><Kind><Status>発表警報・注意報はなし</Status></Kind><Area><Name>浜田地区</Name><Code>320022</Code></Area></Item>
      <Item><Kind><Status>発表警報・注意報はなし</Status></Kind><Area><Name>益田地区</Name><Code>320023</Code></Area></Item>
      <Item><Kind><Status>発表警報・注意報はなし</Status></Kind><Area><Name>隠岐</Name><Code>320030</Code></Area></Item>
    </Warning>
    <Warning type="気象警報・注意報（市町村等）">
      <Item><Kind><Name>レベル３大雨警報</Name><Code>03</Code><Status>発表</Status></Kind><Area><Name>松江市</Name><Code>3220100</Code></Area></Item>
      <Item><Kind><Status>発表警報・注意報はなし</Status></Kind><Area><Name>浜田市</Name><Code>3220200</Code></Area></Item>
      <Item><Kind><Name>レベル２大雨注意報</Name><Code>10</Code><Status>継続</Status></Kind><Area><Name>出雲市</Name><Code>3220300</Code></Area></Item>
      <Item><Kind><Status>発表警報・注意報はなし</Status></Kind><Area><Name>益田市</Name><Code>3220400</Code></Area></Item>
      <Item><Kind><Status>発表警報・注意報はなし</Status></Kind><Area><Name>大田市</Name><Code>3220500</Code></Area></Item>
      <Item><Kind><Name>レベル２大雨注意報</Name><Code>10</Code><Status>継続</Status></Kind><Area><Name>安来市</Name><Code>3220600</Code></Area></Item>
      <Item><Kind><Status>発表警報・注意報はなし</Status></Kind><Area><Name>江津市</Name><Code>3220700</Code></Area></Item>
      <Item><Kind><Status>発表警報・注意報はなし</Status></Kind><Area><Name>雲南市</Name><Code>3220900</Code></Area></Item>
      <Item><Kind><Status>発表警報・注意報はなし</Status></Kind><Area><Name>奥出雲町</Name><Code>3234300</Code></Area></Item>
      <Item><Kind><Status>発表警報・注意報はなし</Status></Kind><Area><Name>飯南町</Name><Code>3238600</Code></Area></Item>
      <Item><Kind><Status>発表警報・注意報はなし</Status></Kind><Area><Name>川本町</Name><Code>3244100</Code></Area></Item>
      <Item><Kind><Status>発表警報・注意報はなし</Status></Kind><Area><Name>美郷町</Name><Code>3244800</Code></Area></Item>
      <Item><Kind><Status>発表警報・注意報はなし</Status></Kind><Area><Name>邑南町</Name><Code>3244900</Code></Area></Item>
      <Item><Kind><Status>発表警報・注意報はなし</Status></Kind><Area><Name>津和野町</Name><Code>3250100</Code></Area></Item>
      <Item><Kind><Status>発表警報・注意報はなし</Status></Kind><Area><Name>吉賀町</Name><Code>3250500</Code></Area></Item>
      <Item><Kind><Status>発表警報・注意報はなし</Status></Kind><Area><Name>海士町</Name><Code>3252500</Code></Area></Item>
      <Item><Kind><Status>発表警報・注意報はなし</Status></Kind><Area><Name>西ノ島町</Name><Code>3252600</Code></Area></Item>
      <Item><Kind><Status>発表警報・注意報はなし</Status></Kind><Area><Name>知夫村</Name><Code>3252700</Code></Area></Item>
      <Item><Kind><Status>発表警報・注意報はなし</Status></Kind><Area><Name>隠岐の島町</Name><Code>3252800</Code></Area></Item>
    </Warning>
  </Body>
</Report>

import assert from 'node:assert/strict';
import { isIP } from 'node:net';
import { describe, test } from 'node:test';
import fc from 'fast-check';
import { decodeText } from '#src/java/decode-text.js';
import { formatIp, isInRange, parseCidr, parseIp } from '#src/java/net/ip-address.js';

describe('IP addresses', () => {
  test('print in their shortest form', () => {
    for (const [written, shortest] of [
      ['255.0.0.1', '255.0.0.1'],
      ['::FFFF:1.2.3.4', '1.2.3.4'],
      ['1:0:0:2:0:0:0:3', '1:0:0:2::3'],
      ['1:0:2:3:4:5:6::', '1:0:2:3:4:5:6:0'],
      ['::%eth0', '::'],
    ]) {
      assert.equal(formatIp(parseIp(written)), shortest);
    }
  });

  test('read back as they print', () => {
    const property = fc.property(fc.oneof(fc.ipV4(), fc.ipV6()), (text) =>
      assert.deepEqual(parseIp(formatIp(parseIp(text))), parseIp(text)),
    );
    fc.assert(property, { seed: 1 });
  });

  test('are valid where Node says so', () => {
    const piece = fc.constantFrom('1:', '0:a:', ':', '::', 'ffff:', '1.2.3.4', '256.', '01.', '1.', ' ', 'g:');
    const property = fc.property(fc.array(piece, { maxLength: 7 }), fc.constantFrom('', '1'), (pieces, last) => {
      const text = pieces.join('') + last;
      return (parseIp(text) !== undefined) === (isIP(text) !== 0);
    });
    fc.assert(property, { seed: 1, numRuns: 3000 });
  });

  test('lie in blocks', () => {
    for (const [block, inside, outside] of [
      ['0.0.0.0/0', '255.255.255.255', '::1'],
      ['128.0.0.1/32', '128.0.0.1', '128.0.0.2'],
      ['fe80::/10', 'febf::', 'fec0::'],
      ['::/64', '1.2.3.4', '1::'],
    ]) {
      assert.deepEqual(
        [inside, outside].map((text) => isInRange(parseIp(text), parseCidr(block))),
        [true, false],
      );
    }
    assert.equal(parseCidr('1.0.0.0/').message, 'Expected [ip/prefix] but was [1.0.0.0/]');
    assert.match(parseCidr('::ffff:1.0.0.0/8').message, /^CIDR notation is not allowed/);
  });
});

describe('decodeText', () => {
  const TEXT = 'né,€\n';

  test('detects UTF-8 and UTF-16, with or without a mark', () => {
    for (const text of [TEXT, `\uFEFF${TEXT}`]) {
      for (const bytes of [Buffer.from(text), Buffer.from(text, 'utf16le'), Buffer.from(text, 'utf16le').swap16()])
        assert.equal(decodeText(bytes), TEXT);
    }
  });

  test('takes a named encoding, unless a mark says otherwise', () => {
    assert.equal(decodeText(Uint8Array.of(0x6e, 0xe9, 0x2c, 0x80, 0x0a), 'windows-1252'), TEXT);
    assert.equal(decodeText(Buffer.from(`\uFEFF${TEXT}`), 'windows-1252'), TEXT);
  });

  test('guesses nothing', () => {
    assert.throws(() => decodeText(Buffer.from('a\r\nné', 'latin1')), { message: /^line 2 is not valid UTF-8/ });
    assert.throws(() => decodeText(Uint8Array.of(0xff, 0xfe, 0, 0)), { message: /UTF-32/ });
    assert.throws(() => decodeText(Buffer.from('a'), 'klingon'), { message: /^unknown encoding \[klingon\]/ });
  });
});

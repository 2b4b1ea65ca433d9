import { defineProcessor } from '../engine/define-processor.js';
import { locateStep } from './geoip/locate-step.js';
import { ignoreMissing } from './shared-options.js';

const optionsWithTarget = (target: string) =>
  ({
    required: ['field'],
    properties: {
      field: { type: 'string', description: 'The field with the address, or with a list of them.' },
      target_field: { type: 'string', default: target, description: 'Where the result goes.' },
      database_file: {
        type: 'string',
        default: 'GeoLite2-City.mmdb',
        description: 'A file in the `--geoip` folder, or one that was downloaded.',
      },
      properties: {
        type: 'array',
        items: { type: 'string' },
        description: 'What to write. The choice and the default depend on the database.',
      },
      first_only: {
        type: 'boolean',
        default: true,
        description:
          'For a list, write only the first address that is found. Otherwise write a list, with null for each that is not.',
      },
      ignore_missing: ignoreMissing,
      download_database_on_pipeline_creation: {
        type: 'boolean',
        default: true,
        description: 'Has no effect: only `--geoip-download` decides whether databases are downloaded.',
      },
    },
  }) as const;

export const geoip = defineProcessor({
  name: 'geoip',
  summary: 'Adds the place, network or owner of an IP address, from a MaxMind database.',
  notes: `Put the \`.mmdb\` files in the folder that \`--geoip\` names, or [have them downloaded](../settings.md#geoip-databases). A changed file is in use within about a second. One that is broken or removed leaves the last good version in use, and until there has been one, documents get a tag instead.

| Database | Default properties | Others |
|---|---|---|
| Country | continent_name, country_iso_code, country_name | ip, continent_code, country_in_european_union, registered_country_iso_code, registered_country_name, registered_country_in_european_union |
| City | those of Country, region_iso_code, region_name, city_name, location | those of Country, timezone, postal_code, accuracy_radius |
| ASN | ip, asn, organization_name, network | |
| ISP | those of ASN, isp, isp_organization_name, mobile_country_code, mobile_network_code | |
| Anonymous IP | anonymous, anonymous_vpn, hosting_provider, public_proxy, residential_proxy, tor_exit_node | ip |
| Connection Type | connection_type | ip |
| Domain | domain | ip |
| Enterprise | those of City | all of the above, user_type, country_confidence, city_confidence, postal_confidence |`,
  options: optionsWithTarget('geoip'),
  examples: [
    {
      title: 'Without its database, it tags the document',
      options: { field: 'ip' },
      input: { ip: '203.0.113.9' },
      output: { ip: '203.0.113.9', tags: ['_geoip_database_unavailable_GeoLite2-City.mmdb'] },
    },
  ],
  compile: locateStep,
});

export const ipLocation = defineProcessor({
  name: 'ip_location',
  summary: 'Adds the place, network or owner of an IP address, from a MaxMind or IPinfo database.',
  notes: `It works as \`geoip\` does, and also reads these databases of IPinfo.

| Database | Default properties | Others |
|---|---|---|
| Country | continent_name, country_iso_code, country_name | ip, continent_code |
| Location | country_iso_code, region_name, city_name, location | ip, timezone, postal_code |
| ASN | ip, asn, organization_name, network | country_iso_code, domain, type |
| Privacy | hosting, proxy, relay, service, tor, vpn | ip |
| Plus | continent_name, country_iso_code, country_name, region_iso_code, region_name, city_name, location | all of the above, accuracy_radius, dma_code, geoname_id, isp, mobile_country_code, mobile_network_code, anonymous, anycast, mobile, satellite, asn_changed_date, geo_changed_date |`,
  options: optionsWithTarget('ip_location'),
  examples: [
    {
      title: 'Without its database, it tags the document',
      options: { field: 'ip', database_file: 'asn.mmdb' },
      input: { ip: '203.0.113.9' },
      output: { ip: '203.0.113.9', tags: ['_ip_location_database_unavailable_asn.mmdb'] },
    },
  ],
  compile: locateStep,
});

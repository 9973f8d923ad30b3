// Writes or reads records with Confluent's client. The argument is a JSON file with the request
// that ConfluentClient.java makes. Prints one JSON object for each record.
const fs = require('node:fs');
const buf = require('@bufbuild/protobuf');
const { FileDescriptorSetSchema } = require('@bufbuild/protobuf/wkt');
const protobufjs = require('protobufjs');
const { FileDescriptorSet } = require('protobufjs/ext/descriptor');

// Not the package's index: it loads three clouds' SDKs, which need Node.js 20.
const part = (name) => require(`@confluentinc/schemaregistry/dist/${name}`);
const { SchemaRegistryClient } = part('schemaregistry-client');
const { AvroSerializer, AvroDeserializer } = part('serde/avro');
const { ProtobufSerializer, ProtobufDeserializer } = part('serde/protobuf');
const serde = part('serde/serde');

const request = JSON.parse(fs.readFileSync(process.argv[2], 'utf8'));
const { topic, schema } = request;
const client = new SchemaRegistryClient({ baseURLs: [request.url], createAxiosDefaults: { proxy: false } });
const VALUE = serde.SerdeType.VALUE;
const HEADER = serde.VALUE_SCHEMA_ID_HEADER;
const config = {
  subjectNameStrategyType: serde.SubjectNameStrategyType.TOPIC,
  schemaIdSerializer: request.inHeader ? serde.HeaderSchemaIdSerializer : serde.PrefixSchemaIdSerializer,
};
const bytes = (base64) => Buffer.from(base64, 'base64');

async function avroWriter() {
  const useSchemaId = await client.register(`${topic}-value`, { schemaType: 'AVRO', schema });
  const serializer = new AvroSerializer(client, VALUE, { ...config, useSchemaId });
  const binary = JSON.parse(schema).fields.filter(({ type }) => [type].flat().includes('bytes'));
  return (object, headers) => {
    for (const { name } of binary) {
      if (typeof object[name] === 'string') object[name] = bytes(object[name]);
    }
    return serializer.serialize(topic, object, headers);
  };
}

// The client takes only compiled schemas, so protobufjs stands in for protoc. It leaves out what
// protoc says of `optional`, and the full names of types.
function compile() {
  const root = protobufjs.parse(schema, { keepCase: true }).root.resolveAll();
  const set = buf.fromBinary(FileDescriptorSetSchema, FileDescriptorSet.encode(root.toDescriptor('proto3')).finish());
  const complete = (scope) => (message) => {
    const type = scope.get(message.name);
    for (const field of message.field) {
      const { resolvedType, options } = type.fields[field.name];
      if (resolvedType) field.typeName = resolvedType.fullName;
      if (options?.proto3_optional) field.proto3Optional = true;
    }
    message.nestedType.forEach(complete(type));
  };
  for (const file of set.file) {
    file.messageType.forEach(complete(file.package ? root.lookup(file.package) : root));
  }
  return buf.createFileRegistry(set);
}

function protobufWriter() {
  const registry = compile();
  const type = registry.getMessage(request.message);
  const serializer = new ProtobufSerializer(client, VALUE, { ...config, registry, autoRegisterSchemas: true });
  return (object, headers) => serializer.serialize(topic, buf.fromJson(type, object), headers);
}

async function write() {
  const writer = request.message ? protobufWriter() : await avroWriter();
  for (const object of request.objects) {
    const headers = {};
    const value = await writer(JSON.parse(object), headers);
    console.log(JSON.stringify({ value: value.toString('base64'), header: headers[HEADER]?.toString('base64') }));
  }
}

async function read() {
  const reader = new (request.protobuf ? ProtobufDeserializer : AvroDeserializer)(client, VALUE, config);
  for (const { value, header } of request.records) {
    const read = await reader.deserialize(topic, bytes(value), header ? { [HEADER]: bytes(header) } : {});
    const object = request.protobuf
      ? buf.toJson(reader.fileRegistry.getMessage(read.$typeName), read, { useProtoFieldName: true })
      : read;
    console.log(JSON.stringify(object, (_, v) => (v?.type === 'Buffer' ? Buffer.from(v).toString('base64') : v)));
  }
}

(request.records ? read() : write()).catch((error) => {
  console.error(error);
  process.exitCode = 1;
});

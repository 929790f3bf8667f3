CREATE TABLE `removals` (
	`user_id` integer NOT NULL,
	`record_set` text NOT NULL,
	`key` text NOT NULL,
	`record_id` integer DEFAULT 0 NOT NULL,
	PRIMARY KEY(`user_id`, `record_set`, `key`, `record_id`),
	FOREIGN KEY (`user_id`) REFERENCES `users`(`id`) ON UPDATE no action ON DELETE cascade
);
--> statement-breakpoint
ALTER TABLE `import_notices` ADD `change` text;--> statement-breakpoint
ALTER TABLE `user_import_tasks` ADD `restore` text;--> statement-breakpoint
ALTER TABLE `user_import_tasks` ADD `archive_account` text;--> statement-breakpoint
ALTER TABLE `user_import_tasks` ADD `archive_cutoff_at` text;--> statement-breakpoint
ALTER TABLE `imported_records` ADD `action` text DEFAULT 'made' NOT NULL;--> statement-breakpoint
ALTER TABLE `imported_records` ADD `before` text;--> statement-breakpoint
ALTER TABLE `imported_records` ADD `kept_as` integer;--> statement-breakpoint
ALTER TABLE `posts` ADD `permanent_id` text;--> statement-breakpoint
CREATE INDEX `timeline_events_by_creation` ON `timeline_events` (`user_id`,`created_at`);--> statement-breakpoint
-- Uploads up to this id may have been deleted without a row in `removals`.
INSERT INTO `id_counters` (`name`, `last`) SELECT 'media before removals', `last` FROM `id_counters` WHERE `name` = 'media';--> statement-breakpoint
-- The uploads that earlier revisions use. Each step of `rest` moves on to the next address in a text.
WITH RECURSIVE `rest` (`post_id`, `user_id`, `words`) AS (
  SELECT `revisions`.`post_id`, `revisions`.`user_id`, substr(`body_markdown`, instr(`body_markdown`, '/static/media/') + 14)
  FROM `revisions` JOIN `posts` ON `posts`.`id` = `revisions`.`post_id`
  WHERE `revisions`.`id` != `posts`.`revision_id` AND instr(`body_markdown`, '/static/media/')
  UNION ALL
  SELECT `post_id`, `user_id`, substr(`words`, instr(`words`, '/static/media/') + 14) FROM `rest`
  WHERE instr(`words`, '/static/media/'))
INSERT OR IGNORE INTO `media_refs` (`media_id`, `owner_type`, `owner_id`)
SELECT `media`.`id`, 'history', `rest`.`post_id` FROM `rest`
CROSS JOIN `media` ON `media`.`id` = cast(substr(`words`, 1, 16) AS integer) WHERE `media`.`user_id` = `rest`.`user_id`;--> statement-breakpoint
-- The uploads that a profile's links and an event's link lead to. The name has to fit as well as the id.
WITH `link` (`owner_type`, `owner_id`, `user_id`, `url`) AS (
  SELECT 'profile', `user_id`, `user_id`, `value` ->> 'url' FROM `profiles`, json_each(`links`)
  UNION ALL SELECT 'timeline', `id`, `user_id`, `link_url` FROM `timeline_events`)
INSERT OR IGNORE INTO `media_refs` (`media_id`, `owner_type`, `owner_id`)
SELECT `media`.`id`, `owner_type`, `owner_id` FROM `link`
CROSS JOIN `media` ON `media`.`id` = cast(substr(`url`, instr(`url`, '/static/media/') + 14, 16) AS integer)
WHERE instr(`url`, '/static/media/') AND `media`.`user_id` = `link`.`user_id`
  AND (instr(`url`, '/' || `media`.`id` || '/' || `filename`) OR (instr(`url`, '%') AND `filename` GLOB '*[^A-Za-z0-9._~-]*'));--> statement-breakpoint
-- What an import made is now noted under the name of its record set, and a note like a profile.
UPDATE `imported_records` SET `kind` = 'timeline' WHERE `kind` = 'event';--> statement-breakpoint
UPDATE `imported_records` SET `filled` = json_object('before', json_object('content', ''), 'after', json_object('content',
  (SELECT `content` FROM `quick_notes` WHERE `quick_notes`.`user_id` = `record_id` AND cast(`version` AS text) = `stamp`)))
WHERE `kind` = 'quickNote';
